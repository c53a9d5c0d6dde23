"""Runs Maple's statements. A procedure must declare every name that it assigns."""

import operator
from collections import ChainMap
from itertools import count
from types import SimpleNamespace

import sympy

from maple_model.library import commands, has_type
from maple_model.parser import Parser
from maple_model.values import NULL, Equation, Indexed, MapleError, Sequence, Set, flatten, sequence


def unequal(a, b):
    is_symbolic = all(isinstance(side, sympy.Expr) for side in (a, b)) and (a - b).free_symbols
    return sympy.Ne(a, b) if is_symbolic else a != b


OPERATORS = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow},
    **{"=": Equation, "<>": unequal, "<": operator.lt, "<=": operator.le, ">": operator.gt},
    ",": lambda *sides: sequence(sides),
    "..": lambda *sides: Indexed("..", sides),
    "::": lambda *sides: Indexed("::", sides),
    "minus": lambda a, b: Set(set(a) - set(b)),
}


class Return(Exception):
    pass


class Maple:
    def __init__(self, watch=lambda *call: None):
        self.watch = watch
        self.scope = ChainMap(commands(self))

    def run(self, text):
        parser = Parser(text)
        statements = parser.block()
        assert parser.tokens == [""]
        return self.block(statements, self.scope)

    def block(self, statements, scope):
        return [NULL, *(self.value(statement, scope) for statement in statements)][-1]

    def values(self, nodes, scope):
        return flatten(self.value(node, scope) for node in nodes)

    def holds(self, node, scope):
        value = self.value(node, scope)
        return value.lhs == value.rhs if isinstance(value, Equation) else {True: True, False: False}[bool(value)]

    def value(self, node, scope):
        match node:
            case "number", digits:
                return sympy.Integer(digits)
            case "string", text:
                return text
            case "name", name:
                return scope.get(name, sympy.Symbol(name))
            case "quoted", name:
                assert not any(name in names for names in scope.maps[:-1]), f"a local hides '{name}'"
                return sympy.Symbol(name)
            case ("(" | "[" | "{") as bracket, items:
                return {"(": sequence, "[": tuple, "{": Set}[bracket](self.values(items, scope))
            case "not", operand:
                return not self.holds(operand, scope)
            case "infix", ("and" | "or") as word, *sides:
                return (all if word == "and" else any)(self.holds(side, scope) for side in sides)
            case "infix", symbol, left, right:
                return OPERATORS[symbol](self.value(left, scope), self.value(right, scope))
            case "member", module, name:
                return getattr(self.value(module, scope), name)
            case "index", container, [index]:
                return self.entry(self.value(container, scope), self.value(index, scope))
            case "call", ("name", "seq"), [term, ("infix", _, ("name", name), items)]:
                items = self.value(items, scope)
                items = range(items.arguments[0], items.arguments[1] + 1) if isinstance(items, Indexed) else items
                return sequence([self.value(term, scope.new_child({name: self.wrap(item)})) for item in items])
            case "call", function, arguments:
                function, arguments = self.value(function, scope), self.values(arguments, scope)
                return Indexed(str(function), arguments) if isinstance(function, sympy.Symbol) else function(*arguments)
            case "proc", parameters, names, body:
                return lambda *arguments: self.call((parameters, names["local"], body), scope, arguments)
            case "module", _, names, body:
                inner = scope.new_child({name: sympy.Dummy(name) for name in names["local"] + names["export"]})
                self.block(body, inner)
                return SimpleNamespace(**{name: inner[name] for name in names["export"]})
        return self.execute(node, scope)

    def execute(self, node, scope):
        match node:
            case "assign", ("name", name), value:
                self.assign(name, self.value(value, scope), scope)
            case "assign", ("index", container, [index]), value:
                container, index, value = (self.value(part, scope) for part in (container, index, value))
                if isinstance(container, dict):
                    container[index] = value
                else:
                    container[self.position(container, index)] = int(value)
            case "if", condition, body, otherwise:
                return self.block(body if self.holds(condition, scope) else otherwise, scope)
            case "loop", name, clauses, body:
                for item in self.iterations(clauses, scope):
                    if name:
                        self.assign(name, self.wrap(item), scope)
                    if "while" in clauses and not self.holds(clauses["while"], scope):
                        break
                    self.block(body, scope)
            case "try", body, cleanup:
                try:
                    self.block(body, scope)
                finally:
                    self.block(cleanup, scope)
            case "return", value:
                raise Return(self.value(value, scope))
            case "error", value:
                raise MapleError(*self.values([value], scope))
            case _:
                raise AssertionError(f"not modelled: {node}")
        return NULL

    def iterations(self, clauses, scope):
        if "while" in clauses:
            return count()
        given = {word: self.value(clause, scope) for word, clause in clauses.items()}
        step = given.get("by", 1)
        return given["in"] if "in" in given else range(given["from"], given["to"] + step, step)

    def call(self, procedure, scope, arguments):
        parameters, names, body = procedure
        local_scope = {name: sympy.Dummy(name) for name in names} | {"_rest": Sequence(arguments[len(parameters) :])}
        for parameter, argument in zip(parameters, arguments[: len(parameters)], strict=True):
            if parameter[0] == "infix" and not has_type(argument, parameter[3][1]):
                raise MapleError(f"invalid input: {argument} is no {parameter[3][1]}")
            local_scope[parameter[2][1] if parameter[0] == "infix" else parameter[1]] = argument
        try:
            return self.block(body, scope.new_child(local_scope))
        except Return as result:
            return result.args[0]

    def entry(self, container, index):
        if isinstance(container, sympy.Symbol):
            return (
                Indexed("integer", (index,)) if str(container) == "integer" else sympy.Symbol(f"{container}[{index}]")
            )
        return (
            container[index] if isinstance(container, dict) else self.wrap(container[self.position(container, index)])
        )

    @staticmethod
    def position(container, index):
        assert 1 <= index <= len(container), "invalid subscript"
        return int(index) - 1

    @staticmethod
    def wrap(value):
        return sympy.Integer(value) if type(value) is int else value

    @staticmethod
    def assign(name, value, scope):
        owners = [names for names in scope.maps[: max(len(scope.maps) - 1, 1)] if name in names or len(scope.maps) == 1]
        assert owners, f"{name} is not declared"
        owners[0][name] = value
