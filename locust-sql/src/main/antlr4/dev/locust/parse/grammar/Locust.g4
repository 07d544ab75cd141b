// Locust's SQL. Every choice is settled within a few tokens, which keeps prediction fast and parsing linear.
grammar Locust;

options { caseInsensitive = true; }

// TokenReader makes a word a UNIT only in INTERVAL '1' DAY, so that `year` and `day` stay ordinary names.
tokens { UNIT }

@parser::members {
/** Called as each conjunction ends, so that its parse tree can be turned into a node and dropped. */
protected void reduce(ConjunctionContext conjunction) {}
}

single : statement SEMICOLON* EOF ;

// The text of the options `schema` and `types`.
fileSchema : fileField (COMMA fileField)* EOF ;
fileField : word (DOT word)* type? ;

statement
    : query                                                                                   # QueryStatement
    | CREATE (OR REPLACE)? TABLE (IF NOT EXISTS)? name
          (OPEN columnDefinition (COMMA columnDefinition)* CLOSE | columnNames? AS query)     # CreateTable
    | INSERT INTO name columnNames? query                                                     # Insert
    | modification                                                                            # ModificationStatement
    | DROP TABLE (IF EXISTS)? name                                                            # DropTable
    | SET name (EQUAL | TO) (word | STRING | NUMBER)                                          # Set
    | RESET (ALL | name)                                                                      # Reset
    | SHOW (ALL | name)                                                                       # Show
    | CANCEL QUERY value                                                                      # CancelQuery
    | EXPLAIN ANALYZE? query                                                                  # Explain
    | (DESCRIBE | DESC) subject                                                               # Describe
    | SUMMARIZE subject                                                                       # Summarize
    | COPY name columnNames? FROM file=(STRING | PARAMETER) copyOptions?                      # CopyFrom
    | COPY (name columnNames? | OPEN query CLOSE) TO file=(STRING | PARAMETER) copyOptions?   # CopyTo
    ;

modification
    : DELETE FROM name (WHERE where=expression)?                                  # Delete
    | UPDATE name SET assignment (COMMA assignment)* (WHERE where=expression)?    # Update
    | TRUNCATE TABLE? name                                                        # Truncate
    | ALTER TABLE (IF EXISTS)? name alteration                                    # AlterTable
    ;

alteration
    : ADD COLUMN? (IF NOT EXISTS)? columnDefinition    # AddColumn
    | DROP COLUMN? (IF EXISTS)? path                   # DropColumn
    | RENAME TO name                                   # RenameTable
    | RENAME COLUMN? path TO path                      # RenameColumn
    ;

subject : query | TABLE? relation ;
copyOptions : WITH? (OPEN copyOption (COMMA copyOption)* CLOSE | bareOption+) ;
copyOption : word (ARROW | EQUAL)? (argument | columnNames | STAR)? ;
bareOption : word (AS? STRING)? ;

assignment : path EQUAL expression ;
columnDefinition : path type NULL? ;
columnNames : OPEN path (COMMA path)* CLOSE ;

query : body orderBy? (limit offset? | offset limit?)? ;

body
    : SELECT (DISTINCT | ALL)? selectItem (COMMA selectItem)*
          (FROM relation)?
          (WHERE where=expression)?
          (GROUP BY groupBy)?
          (HAVING having=expression)?       # Select
    | FROM relation
          (WHERE where=expression)?         # BareFrom
    | VALUES row (COMMA row)*               # Values
    | OPEN query CLOSE                      # NestedQuery
    ;

selectItem
    : (name DOT)? STAR                      # AllColumns
    | expression (AS word | bareName)?      # SingleColumn
    ;

relation
    : name (DOT word)? alias?                                       # Named
    | OPEN query CLOSE alias?                                       # Derived
    | STRING alias?                                                 # File
    | name OPEN namedArgument (COMMA namedArgument)* CLOSE alias?   # Function
    ;

namedArgument : (word (ARROW | EQUAL))? argument ;
argument
    : expression
    | OPEN_LIST (expression (COMMA expression)*)? CLOSE_LIST
    | OPEN_MAP key COLON expression (COMMA key COLON expression)* CLOSE_MAP
    ;
key : word | STRING ;

alias : (AS name | bareName) columnNames? ;
row : OPEN expression (COMMA expression)* CLOSE ;
groupBy : ALL | expression (COMMA expression)* ;
orderBy : ORDER BY (ALL direction | sortItem (COMMA sortItem)*) ;
sortItem : expression direction ;
direction : (ASC | DESC)? (NULLS (FIRST | LAST))? ;
limit : LIMIT (ALL | value) | FETCH (FIRST | NEXT) value? (ROW | ROWS) ONLY ;
offset : OFFSET value (ROW | ROWS)? ;

// AND and OR are loops, so that a long chain is wide and not deep.
expression : conjunction (OR conjunction)* ;
conjunction locals [dev.locust.parse.AstExpression node] : condition (AND condition)* {reduce($ctx);} ;

condition
    : value                                                                                           # Plain
    | condition NOT? BETWEEN low=value AND high=value                                                 # Between
    | condition NOT? IN row                                                                           # InList
    | condition NOT? (LIKE | ILIKE) pattern=value (ESCAPE escape=value)?                              # Like
    | condition operator=(EQUAL | NOT_EQUAL | LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL) condition # Compare
    | condition IS NOT? test=(NULL | UNKNOWN | TRUE | FALSE)                                          # Is
    | condition IS NOT? DISTINCT FROM condition                                                       # IsDistinct
    | NOT condition                                                                                   # Not
    ;

value
    : token=(NUMBER | STRING | NULL | TRUE | FALSE | PARAMETER)                                       # Literal
    | INTERVAL amount=(STRING | NUMBER) UNIT                                                          # Interval
    | type STRING                                                                                     # TypedLiteral
    | OPEN expression CLOSE                                                                           # Parenthesized
    | CASE operand=expression? when+ (ELSE otherwise=expression)? END                                 # Case
    | CAST OPEN expression AS type CLOSE                                                              # Cast
    | EXTRACT OPEN (name | STRING) FROM expression CLOSE                                              # Extract
    | name OPEN (STAR | (DISTINCT | ALL)? expression (COMMA expression)*)? CLOSE filter?              # Call
    | path                                                                                            # Column
    | value DOUBLE_COLON type                                                                         # PostfixCast
    | operator=(PLUS | MINUS) value                                                                   # Signed
    | value operator=(STAR | SLASH | PERCENT) value                                                   # Binary
    | value operator=(PLUS | MINUS) value                                                             # Binary
    | value operator=CONCATENATE value                                                                # Binary
    ;

when : WHEN expression THEN expression ;
filter : FILTER OPEN WHERE expression CLOSE ;
type : name (PRECISION | VARYING)? (OPEN NUMBER (COMMA NUMBER)? CLOSE)? ((WITH | WITHOUT) TIME ZONE)? ;

path : name (DOT word)* ;
name : bareName | PRECISION | VARYING ;

// What may be an alias without AS.
bareName
    : IDENTIFIER | QUOTED_IDENTIFIER
    | ADD | ALTER | ANALYZE | BY | CANCEL | COLUMN | COPY | DELETE | DESCRIBE | DROP | ESCAPE | EXISTS | EXPLAIN | EXTRACT
    | FILTER | FIRST | IF | INSERT | INTERVAL | LAST | NEXT | NULLS | ONLY | QUERY | RENAME | REPLACE | RESET | ROW | ROWS
    | SET | SHOW | SUMMARIZE | TIME | TO | TRUNCATE | UNKNOWN | UPDATE | VALUES | WITHOUT | ZONE
    ;

// After AS or a dot even a reserved word is a name.
word : name | reserved ;
reserved
    : ALL | AND | AS | ASC | BETWEEN | CASE | CAST | CREATE | DESC | DISTINCT | ELSE | END | EXCEPT | FALSE | FETCH | FROM
    | GROUP | HAVING | ILIKE | IN | INTERSECT | INTO | IS | JOIN | LIKE | LIMIT | NOT | NULL | OFFSET | ON | OR | ORDER
    | SELECT | TABLE | THEN | TRUE | UNION | WHEN | WHERE | WITH
    ;

ADD : 'ADD' ;
ALL : 'ALL' ;
ALTER : 'ALTER' ;
ANALYZE : 'ANALYZE' ;
AND : 'AND' ;
AS : 'AS' ;
ASC : 'ASC' ;
BETWEEN : 'BETWEEN' ;
BY : 'BY' ;
CANCEL : 'CANCEL' ;
CASE : 'CASE' ;
CAST : 'CAST' ;
COLUMN : 'COLUMN' ;
COPY : 'COPY' ;
CREATE : 'CREATE' ;
DELETE : 'DELETE' ;
DESC : 'DESC' ;
DESCRIBE : 'DESCRIBE' ;
DISTINCT : 'DISTINCT' ;
DROP : 'DROP' ;
ELSE : 'ELSE' ;
END : 'END' ;
ESCAPE : 'ESCAPE' ;
EXCEPT : 'EXCEPT' ;
EXISTS : 'EXISTS' ;
EXPLAIN : 'EXPLAIN' ;
EXTRACT : 'EXTRACT' ;
FALSE : 'FALSE' ;
FETCH : 'FETCH' ;
FILTER : 'FILTER' ;
FIRST : 'FIRST' ;
FROM : 'FROM' ;
GROUP : 'GROUP' ;
HAVING : 'HAVING' ;
IF : 'IF' ;
ILIKE : 'ILIKE' ;
IN : 'IN' ;
INSERT : 'INSERT' ;
INTERSECT : 'INTERSECT' ;
INTERVAL : 'INTERVAL' ;
INTO : 'INTO' ;
IS : 'IS' ;
JOIN : 'JOIN' ;
LAST : 'LAST' ;
LIKE : 'LIKE' ;
LIMIT : 'LIMIT' ;
NEXT : 'NEXT' ;
NOT : 'NOT' ;
NULL : 'NULL' ;
NULLS : 'NULLS' ;
OFFSET : 'OFFSET' ;
ON : 'ON' ;
ONLY : 'ONLY' ;
OR : 'OR' ;
ORDER : 'ORDER' ;
PRECISION : 'PRECISION' ;
QUERY : 'QUERY' ;
RENAME : 'RENAME' ;
REPLACE : 'REPLACE' ;
RESET : 'RESET' ;
ROW : 'ROW' ;
ROWS : 'ROWS' ;
SELECT : 'SELECT' ;
SET : 'SET' ;
SHOW : 'SHOW' ;
SUMMARIZE : 'SUMMARIZE' ;
TABLE : 'TABLE' ;
THEN : 'THEN' ;
TIME : 'TIME' ;
TO : 'TO' ;
TRUE : 'TRUE' ;
TRUNCATE : 'TRUNCATE' ;
UNION : 'UNION' ;
UNKNOWN : 'UNKNOWN' ;
UPDATE : 'UPDATE' ;
VALUES : 'VALUES' ;
VARYING : 'VARYING' ;
WHEN : 'WHEN' ;
WHERE : 'WHERE' ;
WITH : 'WITH' ;
WITHOUT : 'WITHOUT' ;
ZONE : 'ZONE' ;

OPEN : '(' ;
CLOSE : ')' ;
OPEN_LIST : '[' ;
CLOSE_LIST : ']' ;
OPEN_MAP : '{' ;
CLOSE_MAP : '}' ;
ARROW : '=>' | ':=' ;
COLON : ':' ;
COMMA : ',' ;
DOT : '.' ;
SEMICOLON : ';' ;
DOUBLE_COLON : '::' ;
PLUS : '+' ;
MINUS : '-' ;
STAR : '*' ;
SLASH : '/' ;
PERCENT : '%' ;
CONCATENATE : '||' ;
EQUAL : '=' ;
NOT_EQUAL : '<>' | '!=' ;
LESS : '<' ;
LESS_OR_EQUAL : '<=' ;
GREATER : '>' ;
GREATER_OR_EQUAL : '>=' ;

NUMBER : (DIGIT+ ('.' DIGIT*)? | '.' DIGIT+) ('E' [+-]? DIGIT+)? ;
STRING : '\'' (~'\'' | '\'\'')* '\'' ;
PARAMETER : '$' DIGIT+ ;
IDENTIFIER : LETTER (LETTER | DIGIT | '$')* ;
QUOTED_IDENTIFIER : '"' (~'"' | '""')* '"' ;

SPACE : [ \t\r\n\f\u000B\u00A0\uFEFF]+ -> skip ;
LINE_COMMENT : '--' ~[\r\n]* -> skip ;
// Block comments nest. TokenReader counts the levels, where a recursive rule would use the stack.
COMMENT_START : '/*' ;

// TokenReader explains these.
BAD_NUMBER : NUMBER LETTER (LETTER | DIGIT)* ;
UNCLOSED_STRING : '\'' (~'\'' | '\'\'')* ;
UNCLOSED_IDENTIFIER : '"' (~'"' | '""')* ;
UNEXPECTED : . ;

fragment DIGIT : [0-9] ;
// All but ASCII's and Unicode's punctuation, so that a pasted typographic quote is reported and not taken for a name.
fragment LETTER options { caseInsensitive = false; } : [A-Za-z_\u00AA\u00B5\u00BA\u00C0-\u1FFF\u2070-\u2FFF\u3001-\uFEFE\uFF00-\u{10FFFF}] ;
