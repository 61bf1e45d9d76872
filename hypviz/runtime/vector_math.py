"""exp, log and softplus for kernels, in plain arithmetic.

numba calls the C library's versions one value at a time. These vectorise, keep their argument's
type, and are good to about 2e-7 in float32 and 1e-14 in float64.
"""

import math
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types

from hypviz.runtime.jit import REORDERING, inlined

intrinsic: Any = extending.intrinsic  # Its own annotations count the context as a caller's argument.

_FRACTION_BITS = {32: 23, 64: 52}
_EXPONENT_BIAS = {32: 127, 64: 1023}
LN2 = math.log(2)


@intrinsic
def like(_: Any, example: Any, value: Any) -> Any:
    """Return `value` in the type of `example`. A bare constant would widen float32 arithmetic."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return context.cast(builder, args[1], signature.args[1], signature.return_type)

    return example(example, value), build


@intrinsic
def _power_of_two(_: Any, whole: Any) -> Any:
    width = whole.bitwidth
    bits = ir.IntType(width)

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        power = builder.sext(builder.fptosi(args[0], ir.IntType(32)), bits)
        biased = builder.add(power, bits(_EXPONENT_BIAS[width]))
        return builder.bitcast(builder.shl(biased, bits(_FRACTION_BITS[width])), args[0].type)

    return whole(whole), build


@intrinsic
def _fraction_and_exponent(_: Any, x: Any) -> Any:
    """Split a positive x as fraction * 2**exponent, with the fraction in [sqrt(1/2), sqrt(2))."""
    width = x.bitwidth
    bits = ir.IntType(width)
    lowest = int(np.array(math.sqrt(0.5), f"float{width}").view(f"int{width}"))
    shift = bits(_FRACTION_BITS[width])

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        raw = builder.bitcast(args[0], bits)
        power = builder.ashr(builder.sub(raw, bits(lowest)), shift)
        fraction = builder.bitcast(builder.sub(raw, builder.shl(power, shift)), args[0].type)
        exponent = builder.sitofp(builder.trunc(power, ir.IntType(32)), args[0].type)
        return context.make_tuple(builder, signature.return_type, (fraction, exponent))

    return types.UniTuple(x, 2)(x), build


def power_series(coefficients: list[float], single_terms: int) -> Any:
    """The polynomial with these coefficients, for kernels. float32 needs only the first few."""

    @intrinsic
    def evaluate(_: Any, x: Any) -> Any:
        terms = coefficients[:single_terms] if x.bitwidth == 32 else coefficients

        def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            constant, flags = args[0].type, sorted(REORDERING)
            total = constant(terms[-1])
            for term in terms[-2::-1]:
                product = builder.fmul(total, args[0], flags=flags)
                total = builder.fadd(product, constant(term), flags=flags)
            return total

        return x(x), build

    return evaluate


_exp2_series = power_series([LN2**k / math.factorial(k) for k in range(12)], 7)
_narrow_atanh_series = power_series([2 / (2 * k + 1) for k in range(9)], 4)
_wide_atanh_series = power_series([2 / (2 * k + 1) for k in range(14)], 6)
_sine_series = power_series([(-1) ** k / math.factorial(2 * k + 1) for k in range(10)], 6)


@inlined
def exp(x: Any) -> Any:
    """Return e**x, for |x| below 87 in float32, and below 700 in float64."""
    power = x * like(x, 1 / LN2)
    whole = np.rint(power)
    return _exp2_series(power - whole) * _power_of_two(whole)


@inlined
def log(x: Any) -> Any:
    """Return ln x, for positive, finite x."""
    fraction, exponent = _fraction_and_exponent(x)
    s = (fraction - like(x, 1)) / (fraction + like(x, 1))
    return exponent * like(x, LN2) + s * _narrow_atanh_series(s * s)


@inlined
def decay(x: Any) -> Any:
    """Return exp(-|x|), kept above 4e-18 so that its square stays a normal float32: subnormals are slow."""
    return exp(-min(abs(x), like(x, 40)))


@inlined
def softplus(x: Any) -> Any:
    """Return ln(1 + e**x)."""
    small = decay(x)
    s = small / (like(x, 2) + small)
    return max(x, like(x, 0)) + s * _wide_atanh_series(s * s)


@inlined
def logistic(x: Any) -> Any:
    """Return 1 / (1 + e**-x)."""
    small = decay(x)
    return (like(x, 1) if x > 0 else small) / (like(x, 1) + small)


@inlined
def sin(x: Any) -> Any:
    """Return sin x, for |x| up to pi/2."""
    return x * _sine_series(x * x)
