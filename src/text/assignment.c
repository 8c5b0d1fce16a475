/* The statements that give a name a value, a formula or a function.

       name = ...      name := ...      name: ...      name <- ...      a, b = ..., ...
       f(x) = ...      f[x_] := ...     def f(x): return ...
       f = lambda x: ...      f = @(x) ...      f := x -> ...      f <- function(x) ... */
#include "text/script.h"

static int
is_word(const parser *p, slong ahead)
{
    return parser_is_word(p, ahead) && parser_peek(p, ahead)->module == 0;
}

script_binding *
script_bind(parser *p, const token_struct *name, binding_kind kind, size_t position)
{
    script_scope *const scope = &p->scope;

    if (scope->count == LANDEN_MAX_NAMES)
        parser_refuse_size(p, "the number of assignments and declarations", LANDEN_MAX_NAMES);
    if (p->status != LANDEN_OK)
        return NULL;
    scope->bindings =
        flint_realloc(scope->bindings, (size_t) (scope->count + 1) * sizeof(script_binding));

    script_binding *const binding = scope->bindings + scope->count++;
    *binding = (script_binding){.kind = kind, .position = position};
    token_name(binding->name, p->source, name);
    return binding;
}

script_binding *
script_find(const parser *p, const char *name, size_t position)
{
    script_binding *last = NULL;

    for (slong i = 0; i < p->scope.count; i++)
    {
        script_binding *const binding = p->scope.bindings + i;

        if (binding->position < position && strcmp(binding->name, name) == 0 &&
            (last == NULL || binding->position >= last->position))
            last = binding;
    }
    return last;
}

int
script_assigns(const parser *p, const char *name)
{
    const script_binding *const binding = script_find(p, name, SIZE_MAX);
    return binding != NULL && binding->kind >= BINDING_VALUE;
}

/* Names with commas between them. */
typedef struct
{
    slong places[SCRIPT_MAX_PARAMETERS], count;
    slong end; /* the place after them and their brackets; or 0 if there are none */
} name_list;

/* Mathematica's parameters are patterns, as in x_ and x_?NumericQ. */
static name_list
read_names(const parser *p, slong ahead, int are_patterns)
{
    const int has_bracket = parser_is(p, ahead, TOKEN_OPEN);
    name_list res = {.count = 0};

    for (ahead += has_bracket; res.count < SCRIPT_MAX_PARAMETERS; ahead++)
    {
        if (!is_word(p, ahead) && !parser_is(p, ahead, TOKEN_UNDERSCORE))
            break;
        res.places[res.count++] = ahead++;
        if (are_patterns && !parser_is(p, ahead++, TOKEN_UNDERSCORE))
            break;
        if (are_patterns && parser_is_written(p, ahead, "?") &&
            parser_is_written(p, ahead + 1, "NumericQ"))
            ahead += 2;
        if (parser_is(p, ahead, TOKEN_COMMA))
            continue;
        res.end = has_bracket && !parser_is(p, ahead, TOKEN_CLOSE) ? 0 : ahead + has_bracket;
        break;
    }
    return res;
}

static int
is_assigning_sign(const parser *p, slong ahead)
{
    return parser_is(p, ahead, TOKEN_EQUALS) && parser_peek(p, ahead)->detail != EQUALS_TEST;
}

/* What stands before an assignment's formula. */
typedef struct
{
    name_list targets, parameters;
    slong sign, body; /* their places; the body's is 0 if this is no assignment */
} assignment_head;

/* Reads lambda x:, @(x), function(x) or x -> at the start of the body. */
static void
read_anonymous_head(assignment_head *head, const parser *p)
{
    const slong at = head->body;
    const int is_lambda = parser_is_written(p, at, "lambda");
    const int is_prefixed = parser_is(p, at, TOKEN_AT) || parser_is_written(p, at, "function");
    const name_list names = read_names(p, at + (is_lambda || is_prefixed), 0);

    if (names.end == 0 || (is_prefixed && !parser_is(p, at + 1, TOKEN_OPEN)) ||
        (!is_prefixed && !parser_is(p, names.end, is_lambda ? TOKEN_COLON : TOKEN_ARROW)))
        return;
    head->parameters = names;
    head->body = names.end + !is_prefixed;
}

static assignment_head
read_head(const parser *p, token_range statement)
{
    const int is_def =
        parser_is_written(p, statement.first, "def") && is_word(p, statement.first + 1);
    const slong name = statement.first + is_def;
    assignment_head head = {.targets = read_names(p, name, 0)};

    head.sign = head.targets.end;
    if (head.sign == name + 1 && parser_is(p, head.sign, TOKEN_OPEN))
    {
        head.parameters = read_names(p, head.sign, parser_peek(p, head.sign)->detail == '[');
        head.sign = head.parameters.end;
    }
    if (head.sign == 0 || head.sign >= statement.end)
        return head;
    if (is_def)
    {
        if (parser_is(p, head.sign, TOKEN_COLON) && parser_is_written(p, head.sign + 1, "return") &&
            head.parameters.count > 0)
            head.body = head.sign + 2;
    }
    else if (is_assigning_sign(p, head.sign) ||
             (head.sign == name + 1 && parser_is(p, head.sign, TOKEN_COLON)))
        head.body = head.sign + 1;
    if (head.body > 0 && head.targets.count == 1 && head.parameters.count == 0)
        read_anonymous_head(&head, p);
    head.body = FLINT_MIN(head.body, statement.end);
    return head;
}

slong
assignment_target_length(const parser *p, token_range statement)
{
    const assignment_head head = read_head(p, statement);
    return head.body > 0 ? head.sign + 1 - statement.first : 0;
}

/* The way of an assignment shows its language too. */
static void
check_sign(parser *p, const assignment_head *head)
{
    const language_set with_equations = LANGUAGE_MAPLE | LANGUAGE_MAXIMA | LANGUAGE_FRICAS;
    const token_struct *const sign = parser_peek(p, head->sign);

    if (p->language == 0 || parser_is_written(p, head->targets.places[0] - 1, "def"))
        return;
    if (sign->kind == TOKEN_COLON)
        language_narrow(p, LANGUAGE_MAXIMA);
    else if (sign->detail == EQUALS_PLAIN)
        language_narrow(p, LANGUAGES_ALL & ~with_equations);
    if (sign->kind == TOKEN_EQUALS && sign->detail == EQUALS_PLAIN &&
        language_is_among(p->language, with_equations))
        (void) REFUSE(p, sign->begin, "in %s this is an equation, and assigns nothing. Write %s",
                      language_name(p->language), p->language & LANGUAGE_MAXIMA ? ":" : ":=");
}

static void
check_target(parser *p, const script_binding *binding, const token_struct *name)
{
    const script_binding *const earlier = script_find(p, binding->name, binding->position);

    if (binding->position < p->scope.reset_position)
        (void) REFUSE(p, p->scope.reset_position,
                      "this may undo an assignment before it. Remove one of the two");
    if (p->language == 0 && (name->kind != TOKEN_NAME || strcmp(binding->name, "d") == 0))
        (void) REFUSE(p, name->begin, "%s cannot be assigned in this text", binding->name);
    if (values_find(p->values, binding->name) != NULL &&
        (binding->kind != BINDING_VALUE || (earlier != NULL && earlier->kind >= BINDING_VALUE)))
        (void) REFUSE(p, name->begin,
                      "%s has a value from outside the script, which can only take the place of "
                      "one assignment",
                      binding->name);
}

static void
bind_target(parser *p, const assignment_head *head, slong target, token_range body, size_t position)
{
    const binding_kind kind = head->parameters.count > 0 ? BINDING_FUNCTION
                              : body.first == 0          ? BINDING_LEFTOVER
                                                         : BINDING_VALUE;
    script_binding *const binding = script_bind(p, parser_peek(p, target), kind, position);
    const slong sign = parser_find(p, body.first, body.end, TOKEN_EQUALS);

    if (binding == NULL)
        return;
    if (kind != BINDING_LEFTOVER && body.first >= body.end)
        (void) REFUSE(p, parser_peek(p, head->sign)->begin, "nothing follows this sign");
    if (sign < body.end)
        (void) REFUSE(p, parser_peek(p, sign)->begin,
                      "an assignment takes one sign, and no equation");
    binding->body = body;
    binding->parameter_count = head->parameters.count;
    memcpy(binding->parameters, head->parameters.places, sizeof(binding->parameters));
    binding->is_delayed = kind == BINDING_FUNCTION || (p->language == LANGUAGE_MATHEMATICA &&
                                                       parser_is_written(p, head->sign, ":="));
    check_target(p, binding, parser_peek(p, target));
}

/* Each name takes one item, or the first takes the value of an integrator. */
static void
bind_several(parser *p, const assignment_head *head, token_range statement)
{
    const size_t position = parser_peek(p, statement.first)->begin;
    const int is_call = parser_is(p, head->body, TOKEN_INTEGRATOR) &&
                        parser_matching(p, head->body + 1) == statement.end - 1;
    token_range rest = {head->body, statement.end};

    if (!is_call && parser_matching(p, rest.first) == rest.end - 1)
        rest = (token_range){rest.first + 1, rest.end - 1};
    for (slong k = 0; k < head->targets.count; k++)
    {
        const token_range item = {rest.first, parser_find(p, rest.first, rest.end, TOKEN_COMMA)};

        if (!is_call && (item.end == rest.end) != (k + 1 == head->targets.count))
            (void) REFUSE(p, parser_peek(p, head->sign)->begin,
                          "these names need one formula each, or the call of an integrator");
        bind_target(p, head, head->targets.places[k], is_call && k > 0 ? (token_range){0, 0} : item,
                    position);
        rest.first = FLINT_MIN(item.end + 1, rest.end);
    }
}

int
assignment_read(parser *p, token_range statement)
{
    const assignment_head head = read_head(p, statement);

    if (head.body == 0)
        return 0;
    check_sign(p, &head);
    if (head.targets.count > 1)
        bind_several(p, &head, statement);
    else
        bind_target(p, &head, head.targets.places[0], (token_range){head.body, statement.end},
                    parser_peek(p, statement.first)->begin);
    return 1;
}
