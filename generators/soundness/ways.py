"""How a closure of any kind is written, passed on and run to its end."""

from __future__ import annotations

from collections.abc import Mapping

from generators.soundness.recipes import CALLABLE, Recipe

_INFERRED = dict.fromkeys("SWYR", "_")
_EMPTY = {"String": "String::new()", "Vec<u8>": "Vec::new()"}
_FILLING = {"String": "own.push('x');", "Vec<u8>": "own.push(1);"}
_NESTINGS = {
    "": "{}", "closure": "(|| {{ {} }})()", "move closure": "(move || {{ {} }})()",
    "two closures": "(|| (|| {{ {} }})())()", "async block": "finish(async {{ {} }})",
}  # fmt: skip


class Way:
    """`items` are those that the statements given so far need. The closure is always `c`."""

    def __init__(self, recipe: Recipe) -> None:
        self._recipe, self.items = recipe, dict[str, None]()
        self._is_lent = recipe.source == "parameter"
        self._has_witness = recipe.place == "parameter"
        self._gives_result = self._is_lent or recipe.need == "result"
        owned = [recipe.owned] * bool(recipe.argument)
        self._open = ["S"] * self._is_lent + ["W"] * self._has_witness
        self._inputs = self._open + owned
        outputs = {"coroutine": ["Y", "R"], "gen block": ["Y"]}.get(recipe.kind, ["R"])
        self._generics = ", ".join([*self._open, *outputs]).replace("W", "W: Default")

    def add(self, item: str) -> None:
        self.items[item] = None

    def nested(self, code: str) -> str:
        """Statements, or an expression, inside whatever the recipe nests in the closure."""
        return _NESTINGS[self._recipe.nesting].format(code) + ";" * (
            code.endswith(";") and bool(self._recipe.nesting)
        )

    def suspension(self, yielded: str = "") -> str:
        pauses = {"async closure": "Pause(true).await;", "async block": "Pause(true).await;"}
        yields = f"yield {yielded}".strip() + ";"
        return "" if self._recipe.kind == "closure" else pauses.get(self._recipe.kind, yields)

    def closure(self, body: str, params: list[str]) -> str:
        recipe = self._recipe
        if recipe.argument:
            params = [*params, f"mut own: {recipe.owned}"]
            body = f"empty(own.len()); {_FILLING[recipe.owned]} {body}"
        move, bars = f"{recipe.capture} ".lstrip(), f"|{', '.join(params)}|"
        is_static = recipe.harm == "pinned" and not recipe.holder
        head = {
            "closure": f"{move}{bars} ",
            "async closure": f"async {move}{bars} ",
            "async block": f"async {move}",
            "coroutine": f"#[coroutine] {'static ' * is_static}{move}{bars} ",
            "gen block": f"gen {move}",
        }[recipe.kind]
        closure = f"{head}{{ {body} }}"
        return f"(|| {closure})()" if recipe.origin == "returned by a closure" else closure

    def passing(self) -> list[str]:
        """What one call leaves behind in its argument shows only in the next, so one goes first."""
        recipe, owned = self._recipe, self._recipe.owned
        earlier = f"(|mut own: {owned}| {{ {_FILLING[owned]} }})({_EMPTY[owned]});"
        passed = [self._passed(each) for each in (recipe.first, recipe.second) if each]
        return passed + [earlier] * bool(recipe.argument)

    def starting(self, *, pinned: bool = True) -> list[str]:
        """Up to its first suspension."""
        if not self._recipe.state:
            return []
        if self._recipe.kind == "gen block":
            return ["c.next();", *["let c = Box::new(c);"] * (self._recipe.harm == "pinned")]
        is_future = self._recipe.kind == "async block"
        step = "step(&mut c);" if is_future else "Pin::new(&mut c).resume(());"
        return [*["let mut c = Box::pin(c);"] * pinned, step]

    def finishing(self, closure: str = "c") -> str:
        """An expression. It has the closure's result only if that is where the borrow is."""
        finish, lent = self._recipe.finish, self._is_lent
        if finish == "call":
            return self.driven(closure, "None")
        if not self._recipe.is_run:
            return f"drop({closure})" * (finish == "drop")
        given, argument = ", short: S" * lent, ", short" * lent
        result, end = (" -> R", "") if self._gives_result else ("", ";")
        bound, body = self.bound(), f"{{ {self.driven('c', 'W::default()')}{end} }}"
        if finish == "generic":
            self.add(f"fn call<{self._generics}>(mut c: impl {bound}{given}){result} {body}")
            return f"call({closure}{argument})"
        names = ", ".join(self._open + ["R"] * self._gives_result)
        go = f"Go<{names}>" if names else "Go"
        self.add(f"trait {go} {{ fn go(self{given}){result}; }}")
        method = f"fn go(self{given}){result} {{ let mut c = self;{body[1:]}"
        self.add(f"impl<{self._generics}, C: {bound}> {go} for C {{ {method} }}")
        return f"Go::go({closure}{argument})"

    def driven(self, closure: str, witness: str) -> str:
        kind = self._recipe.kind
        values = {"S": "short", "W": witness} | _EMPTY
        call = f"{closure}({', '.join(values[each] for each in self._inputs)})"
        if kind in CALLABLE:
            return call if kind == "closure" else f"finish({call})"
        ending = {"async block": "finish", "coroutine": "complete", "gen block": "Iterator::count"}
        return f"{ending[kind]}({closure})"

    def bound(self, types: Mapping[str, str] = {}) -> str:
        """`types` stand for the short borrow S, the witness W, the yield Y and the result R."""
        inputs = ", ".join(types.get(each, each) for each in self._inputs)
        yields, result = types.get("Y", "Y"), types.get("R", "R")
        return {
            "closure": f"{self._recipe.trait}({inputs}) -> {result}",
            "async closure": f"Async{self._recipe.trait}({inputs}) -> {result}",
            "async block": f"Future<Output = {result}>",
            "coroutine": f"Coroutine<{inputs or '()'}, Yield = {yields}, Return = {result}>",
            "gen block": f"Iterator<Item = {yields}>",
        }[self._recipe.kind]

    def _passed(self, way: str) -> str:
        erased = self.bound(_INFERRED)
        match way:
            case "dyn" if self._recipe.kind in ("async block", "coroutine"):
                return f"let mut c: Pin<Box<dyn {erased}>> = Box::pin(c);"
            case "dyn":
                return f"let mut c: Box<dyn {erased}> = Box::new(c);"
            case "&dyn":
                return f"let c: &dyn {erased} = &c;"
            case "fn pointer":
                return f"let c: fn({erased.partition('(')[2]} = c;"
            case "impl Trait":
                bound = self.bound()
                self.add(f"fn hide<{self._generics}>(c: impl {bound}) -> impl {bound} {{ c }}")
                return "let mut c = hide(c);"
            case "Any":
                return "let mut c = through_any(c);"
            case _:
                return "let mut c = c.clone();"
