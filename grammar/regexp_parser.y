/* The grammar of the regular expressions that `regular` takes. Its actions build the automaton. */

%name regexp_parser
%token_prefix REGEXP_
%token_type {int64_t}
%extra_argument {RegexpReader *reader}
%stack_size 1000

%include {
#include "base/arith.h"
#include "base/memory.h"
#include "syntax/regexp/reader.h"

static const IntSet *everything(RegexpReader *reader) {
    return intset_range(reader->arena, -INT_LIMIT, INT_LIMIT);
}

static const IntSet *take_members(RegexpReader *reader) {
    const IntSet *set =
        intset_of_ranges(reader->arena, reader->members.items, reader->members.count);
    reader->members.count = 0;
    return set;
}
}

%syntax_error {
    if (!reader->fault) reader->fault = yymajor == 0 ? "an early end" : "a syntax error";
}

%stack_overflow { reader->fault = "too many open brackets"; }

%type choice {Fragment}
%type sequence {Fragment}
%type term {Fragment}
%type values {const IntSet *}
%type value {int64_t}
%type counts {Range}

expression ::= choice(C). { reader->whole = C; }

choice(C) ::= choice(L) BAR sequence(R). { C = nfa_choice(&reader->nfa, L, R); }
choice(C) ::= sequence(C).

sequence(S) ::= sequence(L) term(R). { S = nfa_sequence(&reader->nfa, L, R); }
sequence(S) ::= term(S).

term(T) ::= values(V). { T = nfa_read(&reader->nfa, V); }
term(T) ::= LEFT_PAREN choice(C) RIGHT_PAREN. { T = C; }
term(T) ::= term(B) counts(C). { T = nfa_repeat(&reader->nfa, B, C.min, C.max); }

counts(C) ::= STAR. { C = (Range){0, NFA_UNLIMITED}; }
counts(C) ::= PLUS. { C = (Range){1, NFA_UNLIMITED}; }
counts(C) ::= QUESTION. { C = (Range){0, 1}; }
counts(C) ::= LEFT_BRACE NUMBER(N) RIGHT_BRACE. { C = (Range){N, N}; }
counts(C) ::= LEFT_BRACE NUMBER(N) COMMA RIGHT_BRACE. { C = (Range){N, NFA_UNLIMITED}; }
counts(C) ::= LEFT_BRACE NUMBER(N) COMMA NUMBER(M) RIGHT_BRACE. {
    if (N > M) reader->fault = "counts in the wrong order";
    C = (Range){N, M};
}

values(S) ::= value(V). { S = intset_range(reader->arena, V, V); }
values(S) ::= DOT. { S = everything(reader); }
values(S) ::= LEFT_BRACKET members RIGHT_BRACKET. { S = take_members(reader); }
values(S) ::= LEFT_BRACKET CARET members RIGHT_BRACKET. {
    S = intset_subtract(reader->arena, everything(reader), take_members(reader));
}

members ::= members range.
members ::= range.

range ::= value(V). { VEC_PUSH(&reader->members, (Range){V, V}); }
range ::= value(A) DASH value(B). { VEC_PUSH(&reader->members, (Range){MIN(A, B), MAX(A, B)}); }

value(V) ::= NUMBER|NAME(N). { V = N; }

%code {
void regexp_read(RegexpReader *reader) {
    void *parser = regexp_parserAlloc(memory_allocate);
    reader->cursor = reader->text;
    int token;
    do {
        int64_t value = 0;
        token = regexp_next_token(reader, &value);
        if (!reader->fault) regexp_parser(parser, token, value, reader);
    } while (token != 0 && !reader->fault);
    regexp_parserFree(parser, free);
    VEC_FREE(&reader->members);
}
}
