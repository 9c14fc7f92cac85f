#include "base/tunables.h"

#define GROUP(title)
#define SWITCH(name, help) .name = true,
#define WHOLE(name, standard, least, most, help) .name = (standard),
#define REAL(name, standard, least, most, help) .name = (standard),
#define RETIRED(name)

Tunables tunables = {
#include "base/tunable_table.h"
};
