/* Putting the formulas of a script's assignments in the place of their names. */
#include "text/script.h"

/* All the expansions of one reading may look at this many tokens. */
#define MAX_EXPANDED_TOKENS 4000000

/* The body that is being copied. The last statement has no binding. */
typedef struct frame
{
    const script_binding *binding;
    const token_range *arguments; /* of a function; NULL leaves its parameters as they are */
    const struct frame *caller;
    size_t time; /* the position at which its names are looked up */
} frame;

typedef struct
{
    parser *p;
    token_list *res;
    int gap; /* for the next token, which stands where a name stood; or -1 */
} expansion;

static void expand(expansion *x, token_range range, const frame *f);

static void
put(expansion *x, token_struct token)
{
    if (x->gap >= 0)
        token.spaced = (unsigned char) x->gap;
    x->gap = -1;
    if (x->p->status == LANDEN_OK)
        x->p->status = tokens_append(x->res, token, x->p->source->ctx);
}

static void
put_sign(expansion *x, token_kind kind, const token_struct *place)
{
    put(x, (token_struct){kind, BRACKET_UNSEEN, .begin = place->begin, .end = place->end});
}

/* One word needs no brackets, and neither do limits such as (x, 0, 1) and [0 1]. */
static int
stands_alone(const parser *p, token_range range)
{
    if (range.end - range.first == 1)
        return parser_is_word(p, range.first);
    return parser_matching(p, range.first) == range.end - 1 &&
           (parser_peek(p, range.first)->detail != '(' ||
            parser_find(p, range.first + 1, range.end, TOKEN_COMMA) < range.end);
}

static void
put_formula(expansion *x, token_range range, const frame *f, const token_struct *name)
{
    const int needs_brackets = !stands_alone(x->p, range);

    x->gap = x->gap >= 0 ? x->gap : name->spaced;
    if (needs_brackets)
        put_sign(x, TOKEN_OPEN, name);
    if (parser_descend(x->p))
        expand(x, range, f);
    x->p->depth--;
    if (needs_brackets)
        put_sign(x, TOKEN_CLOSE, name);
}

/* The index of the name among the parameters of the frame's function, or -1. */
static slong
find_parameter(const parser *p, const frame *f, const char *name)
{
    char spelled[NAME_SIZE];

    for (slong k = 0; f->binding != NULL && k < f->binding->parameter_count; k++)
        if (strcmp(name,
                   token_name(spelled, p->source, parser_peek(p, f->binding->parameters[k]))) == 0)
            return k;
    return -1;
}

/* In f(t) = g, some languages give the t inside g the argument's value, and some do not. */
static void
check_capture(parser *p, const frame *f, const char *name, size_t position)
{
    for (f = f->caller; f != NULL; f = f->caller)
    {
        const slong k = f->arguments != NULL ? find_parameter(p, f, name) : -1;

        if (k >= 0 && (f->arguments[k].end != f->arguments[k].first + 1 ||
                       !parser_is_name(p, f->arguments[k].first, name) || script_assigns(p, name)))
            (void) REFUSE(p, position,
                          "ambiguous: is this %s the argument of %s, or another? Write out the "
                          "formula of %s",
                          name, f->binding->name, f->binding->name);
    }
}

static int
has_formula(const script_binding *binding)
{
    return binding != NULL && binding->kind >= BINDING_VALUE;
}

/* What a name in the frame's body means. The languages agree unless it is assigned again between
   the body and its use. */
static script_binding *
look_up(parser *p, const frame *f, const char *name, size_t position)
{
    const int is_late = language_is_among(p->language, LANGUAGE_MATHEMATICA | LANGUAGE_MAPLE);
    const size_t written = f->binding != NULL ? f->binding->position : f->time;
    script_binding *const then = script_find(p, name, written);
    script_binding *const now = script_find(p, name, f->time);
    script_binding *const last = script_find(p, name, SIZE_MAX);

    if (has_formula(then) ? then == now : !has_formula(last))
        return then;
    if (!has_formula(then) && is_late && !has_formula(script_find(p, name, last->position)))
        return last;
    if (!has_formula(then) && has_formula(now) &&
        !(p->language & (LANGUAGE_SAGE | LANGUAGES_LIKE_MATLAB)))
        return now;
    if (values_find(p->values, name) == NULL)
        (void) REFUSE(p, position,
                      "ambiguous: %s is assigned after this, and languages disagree on which value "
                      "counts here. Assign it once, before this",
                      name);
    return NULL;
}

static void
enter(expansion *x, script_binding *binding, const token_range *arguments, const frame *f,
      const token_struct *name)
{
    const frame inner = {binding, arguments, f, binding->is_delayed ? f->time : binding->position};

    for (const frame *outer = f; outer != NULL; outer = outer->caller)
        if (outer->binding == binding)
            (void) REFUSE(x->p, name->begin, "%s is defined by itself", binding->name);
    put_formula(x, binding->body, &inner, name);
}

/* Parts the tokens in the brackets at open by their commas, and returns how many parts there are.
 */
static slong
split_arguments(token_range *res, slong room, const parser *p, slong open)
{
    const slong close = parser_matching(p, open);
    slong count = 0;

    for (slong first = open + 1; first < close; count++)
    {
        const slong comma = parser_find(p, first, close, TOKEN_COMMA);

        if (count < room)
            res[count] = (token_range){first, comma};
        first = comma + 1;
    }
    return count;
}

/* The place of the comma before SciPy's args=..., in the call that closes at close; or close. */
static slong
find_extra_arguments(const parser *p, slong first, slong close)
{
    slong comma = parser_find(p, first, close, TOKEN_COMMA);

    while (comma < close &&
           !(parser_is_name(p, comma + 1, "args") && parser_is(p, comma + 2, TOKEN_EQUALS)))
        comma = parser_find(p, comma + 1, close, TOKEN_COMMA);
    return comma;
}

static void
check_count(parser *p, const script_binding *function, slong count, const token_struct *name)
{
    if (count != function->parameter_count)
        (void) REFUSE(p, name->begin, "the function %s takes %ld argument%s", function->name,
                      function->parameter_count, function->parameter_count == 1 ? "" : "s");
}

/* For the function at that place, which is all of an integrator's first argument. This copies the
   call up to its closing bracket, and returns the place of that. */
static slong
expand_integrand(expansion *x, script_binding *function, slong place, const frame *f)
{
    parser *const p = x->p;
    const slong close = parser_matching(p, place - 1),
                extra = find_extra_arguments(p, place, close);
    const slong after = extra < close ? parser_find(p, extra + 1, close, TOKEN_COMMA) : close;
    token_range arguments[SCRIPT_MAX_PARAMETERS] = {
        {function->parameters[0], function->parameters[0] + 1}, {extra + 3, after}};
    slong count = 1 + (extra < close);

    if (extra < close && parser_matching(p, extra + 3) == after - 1)
        count = 1 + split_arguments(arguments + 1, SCRIPT_MAX_PARAMETERS - 1, p, extra + 3);
    check_count(p, function, count, parser_peek(p, place));
    expand(x, arguments[0], f);
    put_sign(x, TOKEN_ARROW, parser_peek(p, place));
    enter(x, function, arguments, f, parser_peek(p, place));
    expand(x, (token_range){place + 1, extra}, f);
    expand(x, (token_range){after, close}, f);
    return close;
}

/* Returns the place after the function's name and its arguments. */
static slong
expand_function(expansion *x, script_binding *function, slong place, token_range range,
                const frame *f)
{
    parser *const p = x->p;
    const slong close = place + 1 < range.end ? parser_matching(p, place + 1) : 0;
    token_range arguments[SCRIPT_MAX_PARAMETERS];

    if (close == 0 && place >= range.first + 2 && parser_is(p, place - 2, TOKEN_INTEGRATOR) &&
        parser_matching(p, place - 1) > 0 && parser_is(p, place + 1, TOKEN_COMMA))
        return expand_integrand(x, function, place, f);
    check_count(p, function,
                close > 0 ? split_arguments(arguments, SCRIPT_MAX_PARAMETERS, p, place + 1) : 0,
                parser_peek(p, place));
    enter(x, function, arguments, f, parser_peek(p, place));
    return FLINT_MAX(place, close) + 1;
}

/* After g = x^2, the text g(2) may be a product or a value of g. */
static void
check_not_called(parser *p, const script_binding *value, slong place)
{
    const token_struct *const next = parser_peek(p, place + 1);
    const slong length = value->body.end - value->body.first;
    int has_name = 0, has_call = 0;

    if (next->kind != TOKEN_OPEN || next->detail == '{' || next->spaced ||
        (p->language == LANGUAGE_MATHEMATICA && next->detail == '(') ||
        (length == 1 && !parser_is(p, value->body.first, TOKEN_NAME) &&
         !parser_is(p, value->body.first, TOKEN_NUMBER)))
        return;
    for (slong i = value->body.first; i < value->body.end; i++)
    {
        has_name |= parser_is(p, i, TOKEN_NAME);
        has_call |= parser_is(p, i, TOKEN_INTEGRATOR);
    }
    if (next->detail == '[' ? !has_call : has_name || p->language != 0)
        (void) REFUSE(p, next->begin,
                      "ambiguous: %s is no function. Write a * for a product, or define it with "
                      "its argument",
                      value->name);
}

/* Copies a word, which stands at that place or is a part of the word there. Returns the place
   after all that it took. */
static slong
expand_word(expansion *x, const token_struct *word, slong place, token_range range, const frame *f)
{
    parser *const p = x->p;
    const int is_last = word->end == parser_peek(p, place)->end;
    char name[NAME_SIZE];
    const slong parameter = find_parameter(p, f, token_name(name, p->source, word));
    script_binding *const binding = parameter < 0 ? look_up(p, f, name, word->begin) : NULL;

    if (binding != NULL)
        binding->is_used = 1;
    if (parameter >= 0 && f->arguments != NULL)
        put_formula(x, f->arguments[parameter], f->caller, word);
    else if (!has_formula(binding) || values_find(p->values, name) != NULL)
    {
        check_capture(p, f, name, word->begin);
        put(x, *word);
    }
    else if (binding->kind == BINDING_FUNCTION)
        return expand_function(x, binding, place, is_last ? range : (token_range){place, place}, f);
    else if (binding->kind == BINDING_VALUE)
    {
        if (is_last)
            check_not_called(p, binding, place);
        enter(x, binding, NULL, f, word);
    }
    else
        (void) REFUSE(p, word->begin, "%s is not the integral, but another result of its call",
                      name);
    return place + 1;
}

/* Whether the word at that place is no variable of the script. It may name a method or an argument,
   as in limit=50, or end a number, as in 1j. */
static int
is_label(parser *p, slong place, const frame *f)
{
    char name[NAME_SIZE];

    if (parser_is(p, place - 1, TOKEN_DOT) || parser_peek(p, place)->module != 0 ||
        (parser_is(p, place, TOKEN_I) && parser_peek(p, place)->detail != 0))
        return 1;
    if (!parser_is(p, place + 1, TOKEN_EQUALS) ||
        !(parser_is(p, place - 1, TOKEN_COMMA) || parser_is(p, place - 1, TOKEN_OPEN)))
        return 0;
    if (find_parameter(p, f, token_name(name, p->source, parser_peek(p, place))) >= 0)
        (void) REFUSE(p, parser_peek(p, place)->begin,
                      "ambiguous: %s is also the name of this function's argument. Rename one",
                      name);
    return 1;
}

/* Without a language, letters that are written together may be assigned names. */
static void
find_words(letters *res, parser *p, slong place, const frame *f)
{
    char variable[NAME_SIZE];

    res->count = 1;
    res->pieces[0] = *parser_peek(p, place);
    if (p->language != 0 || p->stage != STAGE_SETTLED)
        return;
    if (f->binding != NULL && f->binding->parameter_count > 0)
        token_name(variable, p->source, parser_peek(p, f->binding->parameters[0]));
    else
        stpcpy(variable, p->variable);
    letters_find_factors(res, p, place, variable);
}

static void
expand(expansion *x, token_range range, const frame *f)
{
    parser *const p = x->p;

    for (slong place = range.first, next; place < range.end && p->status == LANDEN_OK; place = next)
    {
        letters words;

        next = place + 1;
        if (++p->scope.expanded > MAX_EXPANDED_TOKENS)
            parser_refuse_size(p, "the number of symbols that the assigned names stand for",
                               MAX_EXPANDED_TOKENS);
        if (!parser_is_word(p, place) || is_label(p, place, f))
        {
            put(x, *parser_peek(p, place));
            continue;
        }
        find_words(&words, p, place, f);
        for (int k = 0; k < words.count && p->status == LANDEN_OK; k++)
            next = expand_word(x, words.pieces + k, place, range, f);
    }
}

void
expansion_run(token_list *res, parser *p, token_range range, const script_binding *binding)
{
    const frame top = {binding, NULL, NULL,
                       binding != NULL && !binding->is_delayed ? binding->position : SIZE_MAX};
    const size_t end = parser_peek(p, range.end - 1)->end;
    expansion x = {p, res, -1};

    *res = p->tokens;
    res->items = NULL;
    res->length = res->alloc = 0;
    expand(&x, range, &top);
    put(&x, (token_struct){TOKEN_END, .begin = end, .end = end});
    tokens_pair_brackets(res);
}
