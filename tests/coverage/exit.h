/* Included ahead of each file in a coverage build, so that _Exit writes gcov's counts too. */
#pragma once

#include <gcov.h>
#include <stdlib.h>

#define _Exit(status) (__gcov_dump(), _Exit(status))
