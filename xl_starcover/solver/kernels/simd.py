"""The compiled forms of `scans`, as Numba intrinsics.

LLVM does not vectorise these loops by itself, so they are written on vectors of LANES entries. It fits those to the
vector instructions of any processor.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic, overload

from . import scans
from .scans import LANES

INLINED = {"error_model": "numpy", "forceinline": True, "_nrt": False}

_I32, _I64 = ir.IntType(32), ir.IntType(64)
_LINE = ir.VectorType(_I32, LANES)
_NOTHING = _LINE([2**31 - 1] * LANES)


def _with_pointers(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    """An intrinsic's arguments, with a pointer to its first entry in place of each array."""
    return [
        cgutils.create_struct_proxy(kind)(context, builder, value=value).data
        if isinstance(kind, types.Array)
        else value
        for kind, value in zip(signature.args, values, strict=True)
    ]


def _vector_at(builder: Any, array: Any, index: Any) -> Any:
    return builder.bitcast(builder.gep(array, [index]), ir.VectorType(array.type.pointee, LANES).as_pointer())


def _load(builder: Any, array: Any, index: Any) -> Any:
    return builder.load(_vector_at(builder, array, index), align=4)


def _store(builder: Any, vector: Any, array: Any, index: Any) -> None:
    builder.store(vector, _vector_at(builder, array, index), align=4)


def _fetch(builder: Any, array: Any, index: Any) -> None:
    """A hint to bring this into the cache. It may point anywhere."""
    kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, _I32, _I32, _I32])
    address = builder.bitcast(builder.gep(array, [index]), cgutils.voidptr_t)
    for_reading, keep_close, as_data = _I32(0), _I32(3), _I32(1)
    fetch = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(fetch, [address, for_reading, keep_close, as_data])


def _repeated(builder: Any, value: Any) -> Any:
    empty = ir.VectorType(value.type, LANES)(ir.Undefined)
    return builder.shuffle_vector(builder.insert_element(empty, value, _I32(0)), empty, _LINE([0] * LANES))


def _lesser(builder: Any, first: Any, second: Any) -> Any:
    return builder.select(builder.icmp_signed("<", first, second), first, second)


def _least(builder: Any, vector: Any) -> Any:
    name = f"llvm.vector.reduce.smin.v{LANES}i32"
    return builder.call(cgutils.get_or_insert_function(builder.module, ir.FunctionType(_I32, [_LINE]), name), [vector])


class _Lowest:
    """The least number that each lane has seen, and where."""

    def __init__(self, builder: Any) -> None:
        self._builder = builder
        self._best, self._where = (cgutils.alloca_once_value(builder, _NOTHING) for _ in range(2))

    def take(self, numbers: Any, index: Any) -> Any:
        """Keep each lane's lesser number, and return the losers."""
        builder, so_far = self._builder, self._builder.load(self._best)
        better = builder.icmp_signed("<", numbers, so_far)
        here = _repeated(builder, builder.trunc(index, _I32))
        builder.store(builder.select(better, here, builder.load(self._where)), self._where)
        builder.store(_lesser(builder, numbers, so_far), self._best)
        return builder.select(better, so_far, numbers)

    def result(self, runners_up: Any) -> tuple[Any, Any, Any]:
        """The least of all, the next least and the first place of the least."""
        builder, bests = self._builder, self._builder.load(self._best)
        places, least = builder.add(builder.load(self._where), _LINE(list(range(LANES)))), _least(builder, bests)
        tied = builder.icmp_signed("==", bests, _repeated(builder, least))
        place = _least(builder, builder.select(tied, places, _NOTHING))
        won = builder.icmp_signed("==", places, _repeated(builder, place))
        second = _least(builder, builder.select(won, runners_up, bests))
        return builder.sext(least, _I64), builder.sext(second, _I64), builder.sext(place, _I64)


def _two_least(typing: Any, cells: Any, start: Any, offsets: Any, count: Any, upcoming: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cells, start, offsets, count, upcoming = _with_pointers(context, builder, signature, values)
        lowest, second = _Lowest(builder), cgutils.alloca_once_value(builder, _NOTHING)
        with cgutils.for_range_slice(builder, _I64(0), count, _I64(LANES)) as (index, _):
            sums = builder.add(_load(builder, cells, builder.add(start, index)), _load(builder, offsets, index))
            _fetch(builder, cells, builder.add(upcoming, index))
            builder.store(_lesser(builder, builder.load(second), lowest.take(sums, index)), second)
        return context.make_tuple(builder, signature.return_type, lowest.result(builder.load(second)))

    return types.UniTuple(types.int64, 3)(cells, types.int64, offsets, types.int64, types.int64), generate


def _lower_to(
    typing: Any, cells: Any, start: Any, offsets: Any, count: Any, base: Any, least: Any, tags: Any, tag: Any
) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cells, start, offsets, count, base, least, tags, tag = _with_pointers(context, builder, signature, values)
        lowest, bases, new_tags = _Lowest(builder), _repeated(builder, base), _repeated(builder, tag)
        with cgutils.for_range_slice(builder, _I64(0), count, _I64(LANES)) as (index, _):
            sums = builder.add(_load(builder, cells, builder.add(start, index)), _load(builder, offsets, index))
            sums, before = builder.add(sums, bases), _load(builder, least, index)
            falls, after = builder.icmp_signed("<", sums, before), _lesser(builder, sums, before)
            _store(builder, builder.select(falls, new_tags, _load(builder, tags, index)), tags, index)
            _store(builder, after, least, index)
            lowest.take(after, index)
        return context.make_tuple(builder, signature.return_type, lowest.result(_NOTHING)[::2])

    wide, narrow = types.int64, types.int32
    return types.UniTuple(wide, 2)(cells, wide, offsets, wide, narrow, least, tags, narrow), generate


def _first_hit(typing: Any, cells: Any, start: Any, offsets: Any, first: Any, limit: Any) -> Any:
    """The first of LANES sums that is at most `limit`, or LANES."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cells, start, offsets, first, limit = _with_pointers(context, builder, signature, values)
        left, right = _load(builder, cells, builder.add(start, first)), _load(builder, offsets, first)
        if right.type == _LINE:
            hits = builder.icmp_signed("<=", builder.add(left, right), _repeated(builder, limit))
        else:
            left = builder.sitofp(left, right.type) if left.type == _LINE else left
            hits = builder.fcmp_ordered("<=", builder.fadd(left, right), _repeated(builder, limit))
        bits = builder.or_(builder.zext(builder.bitcast(hits, ir.IntType(LANES)), _I64), _I64(1 << LANES))
        return builder.cttz(bits, ir.IntType(1)(1))

    return types.int64(cells, types.int64, offsets, types.int64, offsets.dtype), generate


def _fetch_one(typing: Any, cells: Any, place: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        _fetch(builder, *_with_pointers(context, builder, signature, values))
        return context.get_dummy_value()

    return types.none(cells, types.int64), generate


def _turn_square(typing: Any, source: Any, start: Any, stride: Any, target: Any, place: Any, target_stride: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        source, start, stride, target, place, target_stride = _with_pointers(context, builder, signature, values)
        lines = [_load(builder, source, builder.add(start, builder.mul(stride, _I64(i)))) for i in range(LANES)]
        half = LANES // 2
        zips = [_LINE([first + i // 2 + LANES * (i % 2) for i in range(LANES)]) for first in (0, half)]
        # Interleaving the two halves, once for each bit of an index, transposes.
        for _ in range(half.bit_length()):
            lines = [builder.shuffle_vector(lines[i], lines[i + half], order) for i in range(half) for order in zips]
        for i, line in enumerate(lines):
            _store(builder, line, target, builder.add(place, builder.mul(target_stride, _I64(i))))
        return context.get_dummy_value()

    return types.none(source, types.int64, types.int64, target, types.int64, types.int64), generate


_first_hit_in_lanes = intrinsic(_first_hit)


def _next_at_most(cells: Any, start: Any, offsets: Any, first: Any, stop: Any, limit: Any) -> Any:
    while first + LANES <= stop:
        lane = _first_hit_in_lanes(cells, start, offsets, first, limit)
        if lane < LANES:
            return first + lane
        first += LANES
    while first < stop and not cells[start + first] + offsets[first] <= limit:
        first += 1
    return first


def _calling(instructions: Any) -> Any:
    return lambda *arguments: instructions(*arguments)


def _register(scan: Any, compiled: Any) -> None:
    overload(scan, jit_options=INLINED, strict=False)(lambda *kinds: compiled)


_register(scans.next_at_most, _next_at_most)
for _scan, _typer in (
    (scans.two_least, _two_least),
    (scans.lower_to, _lower_to),
    (scans.turn_square, _turn_square),
    (scans.fetch, _fetch_one),
):
    _register(_scan, _calling(intrinsic(_typer)))
