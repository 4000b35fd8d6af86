// Python 3.5 to 3.15, one logical line at a time. BlockParser stacks the lines by indentation,
// which is what keeps a mistake inside its own line.
//
// Every decision here is LL(1), so the generated code only switches on the next token; GrammarRuntime
// supports nothing else. To make it so:
//  - the lexer tells soft keywords, the `in` of a `for` and the bracket of `with (` apart, joins
//    `is not` and `not in`, and refuses `,,` and `;;`, so a list is `item (COMMA item?)*`;
//  - operators form a flat chain, whose precedence OperatorStack settles;
//  - targets, arguments and parameters are read loosely, and the builders refuse the excess.
//
// No parse tree is built. In actions, at() is where the next token starts and end() is where the
// last one ended; lists gather on a stack, with push(), from a mark() until take().
parser grammar PythonGrammar;

options { superClass = GrammarBase; }

tokens {
  // Tokens that can start an expression.
  NAME, INTEGER, FLOAT, IMAGINARY, STRING, BYTES, FSTRING_START, NONE, TRUE, FALSE, ELLIPSIS,
  LPAREN, LBRACKET, LBRACE, NOT, TILDE, AWAIT, LAMBDA, PLUS, MINUS, STAR,
  // Stands in for a missing expression when a line is repaired.
  BROKEN,
  POWER, SLASH, DOUBLE_SLASH, PERCENT, AT, SHIFT_LEFT, SHIFT_RIGHT, PIPE, CARET, AMPERSAND,
  EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, IS, IS_NOT, IN, NOT_IN, AND, OR,
  RPAREN, RBRACKET, RBRACE, COMMA, COLON, SEMICOLON, DOT, ASSIGN, AUGMENTED, WALRUS, ARROW, BANG,
  FSTRING_TEXT, FIELD_OPEN, FORMAT_COLON, FIELD_CLOSE, FSTRING_END, NEWLINE,
  AS, ASYNC, ELSE, FOR, FOR_IN, FROM, IF, YIELD, MATCH, CASE, TYPE, LAZY, WITH_LPAREN,
  // Keywords that never stand inside brackets.
  ASSERT, BREAK, CLASS, CONTINUE, DEF, DEL, ELIF, EXCEPT, FINALLY, GLOBAL, IMPORT, NONLOCAL, PASS,
  RAISE, RETURN, TRY, WHILE, WITH,
  // Text that the lexer refuses. No rule accepts it.
  ERROR
}

// Lines

// A header is its statement or clause, still without a body.
line returns [Node head, List<Stmt> body]
@init { int m = mark(); }
  : ( simpleStatements
    | decorator { $head = $decorator.v; }
    | header { $head = $header.v; } simpleStatements?
    ) { $body = take(m); } NEWLINE
  ;

quotedAnnotation returns [Expr v]
  : expressions NEWLINE { $v = $expressions.v; }
  ;

decorator returns [Expr v]
@init { int s = at(); }
  : AT named { $v = statements.decorator(s, $named.v); }
  ;

header returns [Node v]
@init { int s = at(); int m = mark(); boolean async = false; }
  : (IF | ELIF) named COLON { $v = new Stmt.Branch(s, end(), $named.v, List.of()); }
  | WHILE named COLON { $v = new Stmt.While(s, end(), $named.v, List.of(), List.of()); }
  | (ELSE | TRY | FINALLY) COLON { $v = new Stmt.Pass(s, end()); }
  | handler { $v = $handler.v; }
  | classHeader { $v = $classHeader.v; }
  | MATCH items COLON { $v = new Stmt.Match(s, end(), $items.v, List.of()); }
  | caseHeader { $v = $caseHeader.v; }
  | (ASYNC { async = true; })?
    ( functionHeader[s, async] { $v = $functionHeader.v; }
    | FOR target=expressions FOR_IN iterable=expressions COLON
      { $v = statements.loop(s, async, $target.v, $iterable.v); }
    | WITH
      ( withItem (COMMA withItem)*
      | WITH_LPAREN withItem (COMMA withItem?)* RPAREN { statements.bracketedItems(s, m); }
      ) COLON { $v = new Stmt.With(s, end(), async, take(m), List.of()); }
    )
  ;

withItem
@init { int s = at(); Expr target = null; }
  : manager=expression (AS bound=expression { target = $bound.v; })?
    { push(statements.withItem(s, $manager.v, target)); }
  ;

handler returns [Node v]
@init { int s = at(); int m = mark(); boolean star = false; Expr type = null; Identifier name = null; }
  : EXCEPT (STAR { star = true; })?
    ( { int t = at(); } first=expression { push($first.v); }
      (COMMA (next=expression { push($next.v); })?)* { type = statements.exceptionTypes(t, m); }
      (AS NAME { name = identifier(); })?
    )? COLON { $v = statements.handler(s, star, type, name); }
  ;

functionHeader[int s, boolean async] returns [Node v]
@init { List<TypeParameter> generics = List.of(); Expr result = null; }
  : DEF NAME { Identifier name = identifier(); } (typeParameters { generics = $typeParameters.v; })?
    LPAREN { ParameterList list = parameters(); } (parameter[list] (COMMA parameter[list]?)*)?
    { List<Parameter> all = list.finish(); } RPAREN
    (ARROW expression { result = $expression.v; })? COLON
    { $v = statements.function($s, $async, name, generics, all, result); }
  ;

parameter[ParameterList list]
@init { int s = at(); int stars = 0; Expr type = null; Expr value = null; }
  : SLASH { $list.slash(); }
  | BROKEN
  | STAR
    ( NAME { Identifier name = identifier(); }
      (COLON (starred { type = statements.starredAnnotation($starred.v); } | a=expression { type = $a.v; }))?
      { $list.add(s, 1, name, type, null); }
    | { $list.bareStar(); }
    )
  | (POWER { stars = 2; })? NAME { Identifier name = identifier(); }
    (COLON a=expression { type = $a.v; })? (ASSIGN d=expression { value = $d.v; })?
    { $list.add(s, stars, name, type, value); }
  ;

lambdaParameter[ParameterList list]
@init { int s = at(); int stars = 0; Expr value = null; }
  : SLASH { $list.slash(); }
  | STAR (NAME { $list.add(s, 1, identifier(), null, null); } | { $list.bareStar(); })
  | (POWER { stars = 2; })? NAME { Identifier name = identifier(); }
    (ASSIGN expression { value = $expression.v; })? { $list.add(s, stars, name, null, value); }
  ;

classHeader returns [Node v]
@init { int s = at(); List<TypeParameter> generics = List.of(); List<Argument> bases = List.of(); }
  : CLASS NAME { Identifier name = identifier(); } (typeParameters { generics = $typeParameters.v; })?
    (arguments[false] { bases = $arguments.v; })? COLON
    { $v = new Stmt.ClassDef(s, end(), List.of(), name, generics, bases, end(), List.of(), false); }
  ;

typeParameters returns [List<TypeParameter> v]
@init { int m = mark(); }
  : LBRACKET typeParameter (COMMA typeParameter?)* RBRACKET { $v = take(m); }
  ;

typeParameter
@init { int s = at(); int stars = 0; Expr bound = null; Expr value = null; }
  : (STAR { stars = 1; } | POWER { stars = 2; })? NAME { Identifier name = identifier(); }
    (COLON b=expression { bound = $b.v; })?
    (ASSIGN (starred { value = $starred.v; } | d=expression { value = $d.v; }))?
    { push(statements.typeParameter(s, stars, name, bound, value)); }
  ;

// Simple statements

simpleStatements
  : a=statement { push($a.v); } (SEMICOLON (b=statement { push($b.v); })?)*
  ;

statement returns [Stmt v]
@init { int s = at(); int m = mark(); Expr x = null; Expr y = null; }
  : first=assigned
    ( { push($first.v); } (ASSIGN next=assigned { push($next.v); })+ { $v = statements.assign(s, m); }
    | AUGMENTED { Operator operator = statements.augmentedOperator(); } next=assigned
      { $v = statements.augmented(s, $first.v, operator, $next.v); }
    | COLON a=expression (ASSIGN next=assigned { x = $next.v; })?
      { $v = statements.annotated(s, $first.v, $a.v, x); }
    | { $v = new Stmt.Expression(s, end(), $first.v); }
    )
  | RETURN (expressions { x = values.returned($expressions.v); })? { $v = new Stmt.Return(s, end(), x); }
  | PASS { $v = new Stmt.Pass(s, end()); }
  | BREAK { $v = new Stmt.Break(s, end()); }
  | CONTINUE { $v = new Stmt.Continue(s, end()); }
  | RAISE (a=expression { x = $a.v; } (FROM b=expression { y = $b.v; })?)?
    { $v = new Stmt.Raise(s, end(), x, y); }
  | ASSERT a=expression (COMMA b=expression { y = $b.v; })? { $v = new Stmt.Assert(s, end(), $a.v, y); }
  | DEL a=expression { push($a.v); } (COMMA (b=expression { push($b.v); })?)* { $v = statements.delete(s, m); }
  | GLOBAL names { $v = new Stmt.Global(s, end(), take(m)); }
  | NONLOCAL names { $v = new Stmt.Nonlocal(s, end(), take(m)); }
  | { boolean lazy = false; } (LAZY { lazy = statements.lazy(s); })?
    ( IMPORT alias (COMMA alias)* { $v = new Stmt.Import(s, end(), lazy, take(m)); }
    | importFrom[s, lazy] { $v = $importFrom.v; }
    )
  | TYPE NAME { Identifier name = identifier(); List<TypeParameter> generics = List.of(); }
    (typeParameters { generics = $typeParameters.v; })? ASSIGN a=expression
    { $v = statements.typeAlias(s, name, generics, $a.v); }
  ;

names
  : NAME { push(identifier()); } (COMMA NAME { push(identifier()); })*
  ;

importFrom[int s, boolean lazy] returns [Stmt v]
@init { int m = mark(); int level = 0; Identifier module = null; }
  : FROM (DOT { level++; } | ELLIPSIS { level += 3; })* (dottedName { module = $dottedName.v; })? IMPORT
    ( STAR { push(statements.starAlias()); }
    | alias (COMMA alias)*
    | LPAREN alias (COMMA alias?)* RPAREN
    ) { $v = statements.importFrom($s, $lazy, level, module, m); }
  ;

alias
@init { Identifier as = null; }
  : dottedName (AS NAME { as = identifier(); })? { push(new Stmt.Alias($dottedName.v.start(), end(), $dottedName.v, as)); }
  ;

dottedName returns [Identifier v]
@init { int m = mark(); }
  : NAME { push(identifier()); } (DOT NAME { push(identifier()); })* { $v = statements.dotted(m); }
  ;

// Expressions

assigned returns [Expr v]
  : expressions { $v = $expressions.v; }
  | yieldExpression { $v = $yieldExpression.v; }
  ;

yieldExpression returns [Expr v]
@init { int s = at(); Expr value = null; boolean from = false; }
  : YIELD (FROM expression { value = $expression.v; from = true; } | expressions { value = values.returned($expressions.v); })?
    { $v = new Expr.Yield(s, end(), value, from); }
  ;

// One expression, or a tuple without brackets.
expressions returns [Expr v]
@init { int s = at(); int m = mark(); }
  : (expression { push($expression.v); } | starred { push($starred.v); })
    (COMMA (expression { push($expression.v); } | starred { push($starred.v); })?)*
    { $v = values.oneOrTuple(s, m); }
  ;

// The same, where `:=` needs no brackets.
items returns [Expr v]
@init { int s = at(); int m = mark(); }
  : item (COMMA item?)* { $v = values.oneOrTuple(s, m); }
  ;

item
  : named { push($named.v); }
  | starred { push($starred.v); }
  ;

starred returns [Expr v]
@init { int s = at(); }
  : STAR { int star = values.star(); } expression { $v = new Expr.Starred(s, end(), values.unpacked(star, $expression.v)); }
  ;

named returns [Expr v]
@init { int s = at(); }
  : a=expression { $v = $a.v; } (WALRUS b=expression { $v = values.walrus(s, $a.v, $b.v); })?
  ;

expression returns [Expr v]
@init { int s = at(); }
  : body=operation { $v = $body.v; }
    (IF test=operation ELSE other=expression { $v = new Expr.Conditional(s, end(), $body.v, $test.v, $other.v); })?
  | LAMBDA { ParameterList list = parameters(); } (lambdaParameter[list] (COMMA lambdaParameter[list]?)*)?
    { List<Parameter> all = list.finish(); } COLON other=expression
    { $v = new Expr.Lambda(s, end(), all, $other.v); }
  ;

operation returns [Expr v]
@init { int m = operators.mark(); int s; }
  : ((NOT | MINUS | PLUS | TILDE | AWAIT) { operators.prefix(m); })* { s = at(); } last=primary
    ( ( PLUS | MINUS | STAR | POWER | SLASH | DOUBLE_SLASH | PERCENT | AT | SHIFT_LEFT | SHIFT_RIGHT
      | PIPE | CARET | AMPERSAND | EQUAL | NOT_EQUAL | LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL
      | IS | IS_NOT | IN | NOT_IN | AND | OR
      ) { operators.infix(m, s, $last.v); }
      ((NOT | MINUS | PLUS | TILDE | AWAIT) { operators.prefix(m); })* { s = at(); } last=primary
    )* { $v = operators.finish(m, s, $last.v); }
  ;

primary returns [Expr v]
@init { int s = at(); }
  : ( NAME { $v = new Expr.Name(s, end(), lastText()); }
    | literal { $v = $literal.v; }
    | display { $v = $display.v; }
    | ELLIPSIS { $v = values.literal(); }
    | BROKEN { $v = new Expr.Broken(s, end()); }
    )
    ( DOT NAME { $v = values.attribute(s, $v); }
    | arguments[true] { $v = new Expr.Call(s, end(), $v, $arguments.v); }
    | LBRACKET { int t = at(); int m = mark(); } index (COMMA index?)* { Expr index = values.index(t, m); }
      RBRACKET { $v = new Expr.Subscript(s, end(), $v, index); }
    )*
  ;

arguments[boolean call] returns [List<Argument> v]
@init { int m = mark(); }
  : LPAREN (argument (COMMA argument?)*)? RPAREN { $v = calls.finish(m, $call); }
  ;

argument
@init { int s = at(); int m = mark(); }
  : named
    ( ASSIGN expression { push(calls.keyword(s, $named.v, $expression.v)); }
    | clause+ { push(calls.generator(s, $named.v, m)); }
    | { push(new Argument(s, end(), Argument.Kind.POSITIONAL, null, $named.v)); }
    )
  | STAR expression
    ( { Expr element = new Expr.Starred(s, end(), $expression.v); } clause+ { push(calls.generator(s, element, m)); }
    | { push(new Argument(s, end(), Argument.Kind.STAR, null, $expression.v)); }
    )
  | POWER expression { push(new Argument(s, end(), Argument.Kind.DOUBLE_STAR, null, $expression.v)); }
  ;

index
@init { int s = at(); }
  : named (slice[s, $named.v] | { push($named.v); })
  | slice[s, null]
  | STAR expression { push(new Expr.Starred(s, end(), $expression.v)); }
  ;

slice[int s, Expr lower]
@init { Expr upper = null; Expr step = null; }
  : COLON (a=expression { upper = $a.v; })? (COLON (b=expression { step = $b.v; })?)?
    { push(values.slice($s, $lower, upper, step)); }
  ;

display returns [Expr v]
@init { int s = at(); int m = mark(); }
  : LPAREN
    ( yieldExpression RPAREN { $v = $yieldExpression.v; }
    | item (clause+ | (COMMA item?)*) RPAREN { $v = values.parenthesised(s, m); }
    | RPAREN { $v = new Expr.Tuple(s, end(), List.of()); }
    )
  | LBRACKET (item (clause+ | (COMMA item?)*))? RBRACKET { $v = values.bracketed(s, m); }
  | LBRACE
    ( { int t = at(); } item
      ( COLON expression { values.firstEntry(t, $expression.v); } (clause+ | (COMMA entry?)*)
      | clause+
      | (COMMA item?)*
      )
    | unpackedEntry (clause+ | (COMMA entry?)*)
    )? RBRACE { $v = values.braced(s, m); }
  ;

entry
@init { int s = at(); }
  : key=expression COLON value=expression { push(new Expr.Entry(s, end(), $key.v, $value.v)); }
  | unpackedEntry
  ;

unpackedEntry
@init { int s = at(); }
  : POWER { int star = values.star(); } expression { push(new Expr.Entry(s, end(), null, values.unpacked(star, $expression.v))); }
  ;

clause
@init { int s = at(); int m = mark(); boolean async = false; }
  : (ASYNC { async = true; })? FOR expressions FOR_IN iterable=operation
    (IF condition=operation { push($condition.v); })*
    { push(values.clause(s, async, $expressions.v, $iterable.v, m)); }
  ;

literal returns [Expr v]
@init { int s = at(); int m = mark(); }
  : (INTEGER | FLOAT | IMAGINARY | NONE | TRUE | FALSE) { $v = values.literal(); }
  | ((STRING | BYTES) { push(strings.text()); } | formatted)+ { $v = strings.join(s, m); }
  ;

formatted
@init { int s = at(); int m = mark(); }
  : FSTRING_START (FSTRING_TEXT { push(strings.text()); } | field)* FSTRING_END { push(strings.formatted(s, m)); }
  ;

field
@init { int s = at(); char conversion = 0; Expr.FString format = null; }
  : FIELD_OPEN assigned (ASSIGN { strings.selfDocumenting(); })?
    (BANG NAME { conversion = strings.conversion(); })?
    ( FORMAT_COLON { int t = end(); int m = mark(); } (FSTRING_TEXT { push(strings.text()); } | field)*
      { format = new Expr.FString(t, end(), take(m), false); }
    )? FIELD_CLOSE { push(new Expr.Field(s, end(), $assigned.v, conversion, format)); }
  ;

// Patterns

caseHeader returns [Node v]
@init { int s = at(); int m = mark(); Expr guard = null; }
  : CASE { int t = at(); } pattern (COMMA pattern?)* { Pattern whole = patterns.oneOrSequence(t, m); }
    (IF named { guard = $named.v; })? COLON { $v = new Stmt.Case(s, end(), whole, guard, List.of()); }
  ;

pattern
@init { int s = at(); int m = mark(); }
  : STAR NAME { push(patterns.star(s)); }
  | closedPattern (PIPE closedPattern)* { patterns.alternatives(s, m); } (AS NAME { patterns.named(s); })?
  ;

closedPattern
@init { int s = at(); int m = mark(); }
  : patternValue
    ( LPAREN (patternArgument (COMMA patternArgument?)*)? RPAREN { push(patterns.ofClass(s, $patternValue.v, m)); }
    | { push(patterns.valueOrCapture($patternValue.v)); }
    )
  | LPAREN (pattern (COMMA pattern?)*)? RPAREN { push(patterns.parenthesised(s, m)); }
  | LBRACKET (pattern (COMMA pattern?)*)? RBRACKET { push(new Pattern.Sequence(s, end(), take(m))); }
  | LBRACE (patternEntry (COMMA patternEntry?)*)? RBRACE { push(patterns.mapping(s, m)); }
  ;

patternArgument
  : pattern (ASSIGN { patterns.keyword(); } pattern)?
  ;

patternEntry
  : patternValue { push($patternValue.v); } COLON pattern
  | POWER NAME { push(identifier()); }
  ;

patternValue returns [Expr v]
@init { int s = at(); }
  : NAME { $v = new Expr.Name(s, end(), lastText()); } (DOT NAME { $v = values.attribute(s, $v); })*
  | BROKEN { $v = new Expr.Broken(s, end()); }
  | ( literal { $v = $literal.v; }
    | MINUS literal { $v = patterns.signed(s, Operator.NEGATE, $literal.v); }
    | PLUS literal { $v = patterns.signed(s, Operator.PLUS, $literal.v); }
    )
    ( PLUS literal { $v = patterns.complex($v, Operator.ADD, $literal.v); }
    | MINUS literal { $v = patterns.complex($v, Operator.SUBTRACT, $literal.v); }
    )?
  ;
