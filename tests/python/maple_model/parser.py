"""Maple's syntax as nested tuples. Anything outside the modelled part is an error."""

import re

TOKEN = re.compile(r'\s+|#[^\n]*|("(?:\\.|[^"\\])*"|`[^`]*`|\w+|:=|::|:-|\.\.|<>|<=|\S)')
INFIX = {",": 1, "or": 2, "and": 3, "::": 5, "in": 6, "=": 6, "<>": 6, "<": 6, "<=": 6, ">": 6, "..": 7, "minus": 8}
INFIX |= {"+": 9, "-": 9, "*": 10, "/": 10, "^": 11}
ENDS = {"end", "else", "elif", "finally", ""}
KEYWORDS = ENDS | set("if then for from by to do while try catch return error local export option".split())


class Parser:
    def __init__(self, text):
        self.tokens = ["", *reversed([token for token in TOKEN.findall(text) if token])]

    def accept(self, *tokens):
        return self.tokens[-1] in tokens and self.tokens.pop()

    def expect(self, *tokens):
        for token in tokens:
            assert self.accept(token), f"expected {token} before {' '.join(self.tokens[:-9:-1])}"

    def block(self):
        statements = []
        while self.tokens[-1] not in ENDS:
            statements.append(self.statement())
            assert self.accept(";", ":") or self.tokens[-1] in ENDS, " ".join(self.tokens[:-9:-1])
        return statements

    def closed(self, word):
        body = self.block()
        self.expect("end", word)
        return body

    def branches(self):
        condition = self.expression()
        self.expect("then")
        body = self.block()
        if self.accept("elif"):
            return "if", condition, body, [self.branches()]
        self.accept("else")
        return "if", condition, body, self.closed("if")

    def statement(self):
        if self.accept("if"):
            return self.branches()
        if word := self.accept("for", "while"):
            variable = self.tokens.pop() if word == "for" else None
            clauses = {"while": self.expression()} if word == "while" else {}
            while clause := self.accept("in", "from", "by", "to"):
                clauses[clause] = self.expression()
            self.expect("do")
            return "loop", variable, clauses, self.closed("do")
        if self.accept("try"):
            body = self.block()
            self.expect("finally")
            return "try", body, self.closed("try")
        if word := self.accept("return", "error"):
            return word, self.expression()
        target = self.expression()
        return ("assign", target, self.expression()) if self.accept(":=") else target

    def expression(self, least=1):
        if self.accept("not"):
            left = "not", self.expression(4)
        else:
            left = ("infix", "-", ("number", "0"), self.expression(10)) if self.accept("-") else self.postfix()
        while INFIX.get(self.tokens[-1], 0) >= least:
            operator = self.tokens.pop()
            left = "infix", operator, left, self.expression(INFIX[operator] + 1)
        return left

    def items(self, closing):
        items = []
        while not self.accept(closing):
            if items:
                self.expect(",")
            items.append(self.expression(2))
        return items

    def postfix(self):
        node = self.atom()
        while opening := self.accept("(", "[", ":-"):
            if opening == ":-":
                node = "member", node, self.tokens.pop()
            else:
                node = ("call", node, self.items(")")) if opening == "(" else ("index", node, self.items("]"))
        return node

    def atom(self):
        token = self.tokens.pop()
        if token in ("proc", "module"):
            self.expect("(")
            parameters, names = self.items(")"), {"local": [], "export": [], "option": []}
            while kind := self.accept(*names):
                names[kind] += [name for _, name in self.items(";")]
            return token, parameters, names, self.closed(token)
        if token in ("(", "[", "{", "'"):
            closing = {"(": ")", "[": "]", "{": "}", "'": "'"}[token]
            if token != "'":
                return token, self.items(closing)
            quoted = self.atom()
            self.expect("'")
            return "quoted", quoted[1]
        if token.startswith('"'):
            return "string", token[1:-1].replace("\\n", "\n")
        assert re.fullmatch(r"\w+|`.*`", token) and token not in KEYWORDS, f"unexpected {token}"
        return "number" if token.isdigit() else "name", token
