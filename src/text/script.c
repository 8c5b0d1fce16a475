/* Where a script's statements end, and what becomes of each. */
#include "text/script.h"

static int
ends_operand(const parser *p, slong ahead)
{
    const token_kind kind = parser_peek(p, ahead)->kind;
    return (kind >= TOKEN_NUMBER && kind <= TOKEN_INTEGRATOR) || kind == TOKEN_CLOSE ||
           kind == TOKEN_BAR || kind == TOKEN_STRANGER;
}

/* Whether the line that starts at ahead can be a statement of its own, by the tokens about the
   break. A sign goes on with the last line where every statement needs its terminator. */
static int
may_break(const parser *p, slong ahead)
{
    const token_kind kind = parser_peek(p, ahead)->kind;

    if (parser_peek(p, ahead)->spaced != GAP_LINE || !ends_operand(p, ahead - 1))
        return 0;
    if (kind == TOKEN_PLUS || kind == TOKEN_MINUS)
        return p->language != 0 &&
               !language_is_among(p->language, LANGUAGE_MAPLE | LANGUAGE_MAXIMA);
    return (kind >= TOKEN_NUMBER && kind <= TOKEN_INTEGRATOR) || kind == TOKEN_OPEN ||
           kind == TOKEN_BAR || kind == TOKEN_INTEGRAL || kind == TOKEN_FRAC ||
           kind == TOKEN_DELIMITER || kind == TOKEN_STRANGER || kind == TOKEN_AT ||
           kind == TOKEN_UNDERSCORE;
}

/* Whether the name at that place recurs from ahead on, alone or among other letters. */
static int
recurs(const parser *p, slong place, slong ahead)
{
    char name[NAME_SIZE];
    letters split;

    token_name(name, p->source, parser_peek(p, place));
    for (; !parser_is(p, ahead, TOKEN_END); ahead++)
        if (parser_is(p, ahead, TOKEN_NAME))
        {
            letters_split(&split, p, parser_peek(p, ahead), name);
            if (split.of_kind[LETTERS_VARIABLE] > 0)
                return 1;
        }
    return 0;
}

/* The statement that is being passed over. */
typedef struct
{
    slong first;
    int has_head;     /* Python's, whose colon is still to come */
    int has_integral; /* a sign or a call */
    int is_formula;   /* it is known to run on over its line breaks */
} progress;

/* Without a language, a formula may run over several lines. So a line break ends only an
   assignment, and only if the rest has a use for it or is another. */
static int
ends_plain_assignment(parser *p, progress *at, slong ahead)
{
    const slong target = assignment_target_length(p, (token_range){at->first, ahead});
    const slong value = at->first + target;

    if (target > 0 && !at->has_integral &&
        (recurs(p, at->first, ahead) ||
         assignment_target_length(p, (token_range){ahead, p->tokens.length}) > 0))
        return 1;
    if (target > 0 && parser_is(p, ahead - 1, TOKEN_NUMBER) &&
        value + parser_is(p, value, TOKEN_MINUS) == ahead - 1)
        (void) REFUSE(p, parser_peek(p, ahead - 1)->begin,
                      "ambiguous: is this a factor of the next line, or a value that nothing uses? "
                      "Write a *, or remove it");
    at->is_formula = 1;
    return 0;
}

/* Maple's colon ends a statement. Maxima's assigns, and Python's starts a function's body. */
static int
is_terminator(const parser *p, progress *at, slong ahead)
{
    const token_struct *const token = parser_peek(p, ahead);

    if (token->kind == TOKEN_COLON && at->has_head)
        return at->has_head = 0;
    if (token->kind == TOKEN_COLON)
        return p->language != 0 && ahead != at->first + 1;
    if (token->kind == TOKEN_DELIMITER)
        return p->language != 0 &&
               !(p->language == LANGUAGE_R && parser_is_name(p, ahead + 1, "value"));
    return token->kind == TOKEN_SEMICOLON;
}

/* The statement that starts at first or after the terminators there. It is empty at the end. */
static token_range
next_statement(parser *p, slong first, int *is_presumed)
{
    progress at = {.first = first};
    slong ahead = first;

    for (*is_presumed = 0; !parser_is(p, ahead, TOKEN_END);
         ahead = FLINT_MAX(ahead, parser_matching(p, ahead)) + 1)
    {
        const int is_first = ahead == at.first;

        if (is_terminator(p, &at, ahead))
        {
            if (!is_first)
                break;
            at.first++;
            continue;
        }
        if (!is_first && parser_peek(p, ahead)->after_prompt && ends_operand(p, ahead - 1))
            break;
        if (!is_first && !at.is_formula && may_break(p, ahead) &&
            (p->language != 0 || (*is_presumed = ends_plain_assignment(p, &at, ahead))))
            break;
        if (parser_is(p, ahead, TOKEN_OPEN) && parser_matching(p, ahead) == 0)
            return (token_range){at.first, p->tokens.length - 1};
        at.has_integral |= parser_is_integral(p, ahead);
        at.has_head |= (p->language & LANGUAGES_LIKE_PYTHON) &&
                       (parser_is_name(p, ahead, "lambda") || parser_is_name(p, ahead, "def"));
    }
    return (token_range){at.first, ahead};
}

/* MATLAB answers an assignment with its rounded value, in the shape of another. */
static void
check_echo(parser *p, token_range earlier, token_range statement)
{
    char name[NAME_SIZE];
    const token_struct *const first = parser_peek(p, statement.first);

    if ((p->tokens.prompt & LANGUAGES_LIKE_MATLAB) && parser_peek(p, earlier.first)->after_prompt &&
        !first->after_prompt && first->spaced == GAP_LINE &&
        parser_is(p, statement.first + 1, TOKEN_EQUALS) &&
        parser_is_name(p, earlier.first, token_name(name, p->source, first)))
        (void) REFUSE(p, first->begin, "this looks like the system's answer. Remove it");
}

static int
has_integral(const token_list *tokens, token_range range)
{
    for (slong i = range.first; i < range.end; i++)
        if (tokens->items[i].kind == TOKEN_INTEGRAL ||
            (tokens->items[i].kind == TOKEN_INTEGRATOR && tokens->items[i + 1].kind == TOKEN_OPEN))
            return 1;
    return 0;
}

static void
read_statement(parser *p, token_range statement, int is_presumed)
{
    const size_t position = parser_peek(p, statement.first)->begin;

    if (assignment_read(p, statement))
    {
        if (p->status == LANDEN_OK)
            p->scope.bindings[p->scope.count - 1].is_presumed = is_presumed;
    }
    else if (has_integral(&p->tokens, statement))
        (void) REFUSE(p, position,
                      "the integral must be the last statement. Remove what follows it");
    else
        (void) REFUSE(p, position,
                      "this statement is not understood. Before the integral, a script may only "
                      "assign, import, declare symbols and set the precision");
}

/* Reads all statements but the last, and returns that. */
static token_range
read_statements(parser *p)
{
    int is_presumed, is_next_presumed;
    token_range statement = next_statement(p, 0, &is_presumed);

    while (p->status == LANDEN_OK)
    {
        const token_range next = next_statement(p, statement.end, &is_next_presumed);

        if (parser_at_end(p, next.first))
            break;
        check_echo(p, statement, next);
        read_statement(p, statement, is_presumed);
        statement = next;
        is_presumed = is_next_presumed;
    }
    return statement;
}

/* The last statement may name its result. A function's head stays, since it names the variable, and
   so does a constant, which is a claim. */
static token_range
without_target(const parser *p, token_range statement)
{
    const slong length = assignment_target_length(p, statement);
    char name[NAME_SIZE];

    token_name(name, p->source, parser_peek(p, statement.first));

    const int is_claim =
        parser_is(p, statement.first, TOKEN_PI) || values_find(p->values, name) != NULL;
    const int has_several =
        !parser_is_word(p, statement.first) || parser_is(p, statement.first + 1, TOKEN_COMMA);
    if (p->language != 0 && length > 0 &&
        (length == 2 ? !is_claim
                     : has_several && parser_is(p, statement.first + length, TOKEN_INTEGRATOR)))
        statement.first += length;
    return statement;
}

/* Even an assignment that nothing uses must be understood. */
static void
check_unused(parser *p, const script_binding *binding)
{
    parser scratch;
    statement_t unused;

    statement_init(unused);
    parser_init(&scratch, p->source, unused->tree);
    scratch.values = p->values;
    scratch.language = p->language;
    scratch.stage = STAGE_SURVEY;
    expansion_run(&scratch.tokens, p, binding->body, binding);
    scratch.status = p->status;
    parser_prepare(&scratch);
    parse_integrand(&scratch, unused);
    parser_close(&scratch);
    if (scratch.has_unknown_function)
        (void) REFUSE(&scratch, binding->position, "the formula of %s has an unknown function",
                      binding->name);
    p->status = scratch.status;
    parser_clear(&scratch);
    statement_clear(unused);
}

static void
check_bindings(parser *p)
{
    for (slong i = p->scope.count - 1; i >= 0 && p->status == LANDEN_OK; i--)
    {
        const script_binding *const binding = p->scope.bindings + i;
        const int is_replaced = values_find(p->values, binding->name) != NULL;

        if (binding->kind == BINDING_SYMBOL && script_find(p, binding->name, SIZE_MAX) == binding)
            symbols_add(p, binding->name, 1);
        if (binding->is_presumed && !binding->is_used && p->stage == STAGE_SETTLED)
            (void) REFUSE(p, binding->position,
                          "ambiguous: nothing uses %s, so its line may be a factor of the next. "
                          "Write a *, or remove it",
                          binding->name);
        if (binding->body.end > 0 && (!binding->is_used || is_replaced) && p->stage == STAGE_SURVEY)
            check_unused(p, binding);
    }
}

/* Leaves only the last statement's tokens, with each assigned name replaced. */
static void
run_script(parser *p)
{
    const token_range whole = read_statements(p);
    const token_range last = without_target(p, whole);
    token_list expanded;

    if (p->status != LANDEN_OK)
        return;
    if (p->scope.count == 0)
    {
        parser_drop(p, last.first);
        return;
    }
    expansion_run(&expanded, p, last, NULL);
    check_bindings(p);
    if (p->status == LANDEN_OK && has_integral(&p->tokens, (token_range){0, last.first}) &&
        !has_integral(&expanded, (token_range){0, expanded.length - 1}))
        (void) REFUSE(p, parser_peek(p, whole.first)->begin,
                      "the last statement must be the integral. Remove this one");
    flint_free(p->tokens.items);
    p->tokens = expanded;
}

void
script_open(parser *p, size_t begin, size_t end)
{
    parser_lex(p, begin, end);
    if (p->status != LANDEN_OK)
        return;
    flint_free(p->scope.bindings);
    p->scope = (script_scope){.bindings = NULL};
    p->language = p->tokens.prompt;
    setup_remove(p);
    parser_drop_delimiters(p);
    language_decide(p);
    language_mark_numbers(p);
    run_script(p);
    if (p->status == LANDEN_OK)
        p->status = lexer_check(&p->tokens, p->source, p->language);
    language_declare_names(p);
    parser_prepare(p);
}
