"""How a closure of any kind is written, passed on and run to its end."""

from __future__ import annotations

from generators.soundness.recipes import CALLABLE, Recipe


class Way:
    """`items` are those that the statements given so far need. The closure is always `c`."""

    def __init__(self, recipe: Recipe) -> None:
        self._recipe, self.items = recipe, dict[str, None]()
        self._is_lent = recipe.source == "parameter"
        self._has_witness = recipe.place == "parameter"
        owned = [recipe.owned] * bool(recipe.argument)
        self._open = ["S"] * self._is_lent + ["W"] * self._has_witness
        self._inputs = self._open + owned
        outputs = {"coroutine": ["Y", "R"], "gen block": ["Y"]}.get(recipe.kind, ["R"])
        self._generics = ", ".join([*self._open, *outputs]).replace("W", "W: Default")

    def suspension(self, yielded: str = "") -> str:
        pauses = {"async closure": "Pause(true).await;", "async block": "Pause(true).await;"}
        yields = f"yield {yielded}".strip() + ";"
        return "" if self._recipe.kind == "closure" else pauses.get(self._recipe.kind, yields)

    def closure(self, body: str, params: list[str]) -> str:
        recipe = self._recipe
        if recipe.argument:
            params = [*params, f"mut own: {self._inputs[-1]}"]
            filling = "own.push('x');" if recipe.owned == "String" else "own.push(1);"
            body = f"empty(own.len()); {filling} {body}"
        move, bars = "move " * bool(recipe.capture), f"|{', '.join(params)}|"
        head = {
            "closure": f"{move}{bars} ",
            "async closure": f"async {move}{bars} ",
            "async block": f"async {move}",
            "coroutine": f"#[coroutine] {'static ' * (recipe.harm == 'pinned')}{move}{bars} ",
            "gen block": f"gen {move}",
        }[recipe.kind]
        return f"{head}{{ {body} }}"

    def passing(self) -> list[str]:
        return [self._passed(each) for each in (self._recipe.first, self._recipe.second) if each]

    def starting(self, *, pinned: bool = True) -> list[str]:
        """Up to its first suspension."""
        if not self._recipe.state:
            return []
        if self._recipe.kind == "gen block":
            return ["c.next();"]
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
        given, result, end = (", short: S", " -> R", "") if lent else ("", "", ";")
        bound, body = self.bound(), f"{{ {self.driven('c', 'W::default()')}{end} }}"
        if finish == "generic":
            self.items[f"fn call<{self._generics}>(mut c: impl {bound}{given}){result} {body}"] = (
                None
            )
            return f"call({closure}{', short' * lent})"
        names = ", ".join(self._open + ["R"] * lent)
        go = f"Go<{names}>" if names else "Go"
        self.items[f"trait {go} {{ fn go(self{given}){result}; }}"] = None
        method = f"fn go(self{given}){result} {{ let mut c = self;{body[1:]}"
        self.items[f"impl<{self._generics}, C: {bound}> {go} for C {{ {method} }}"] = None
        return f"Go::go({closure}{', short' * lent})"

    def driven(self, closure: str, witness: str) -> str:
        kind = self._recipe.kind
        values = {"S": "short", "W": witness, "String": "String::new()", "Vec<u8>": "Vec::new()"}
        call = f"{closure}({', '.join(values[each] for each in self._inputs)})"
        if kind in CALLABLE:
            return call if kind == "closure" else f"finish({call})"
        ending = {"async block": "finish", "coroutine": "complete", "gen block": "Iterator::count"}
        return f"{ending[kind]}({closure})"

    def bound(self, *, inferred: bool = False) -> str:
        inputs = ", ".join("_" if inferred and e in self._open else e for e in self._inputs)
        yields, result = ("_", "_") if inferred else ("Y", "R")
        return {
            "closure": f"{self._recipe.trait}({inputs}) -> {result}",
            "async closure": f"Async{self._recipe.trait}({inputs}) -> {result}",
            "async block": f"Future<Output = {result}>",
            "coroutine": f"Coroutine<{inputs or '()'}, Yield = {yields}, Return = {result}>",
            "gen block": f"Iterator<Item = {yields}>",
        }[self._recipe.kind]

    def _passed(self, way: str) -> str:
        erased = self.bound(inferred=True)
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
                self.items[
                    f"fn hide<{self._generics}>(c: impl {bound}) -> impl {bound} {{ c }}"
                ] = None
                return "let mut c = hide(c);"
            case "Any":
                return "let mut c = through_any(c);"
            case _:
                return "let mut c = c.clone();"
