using System.Runtime.CompilerServices;

namespace NoiseValidation.Acoustics.Vectors;

/// <summary>
/// Eight fast Fourier transforms at once, in radix 4 with a last stage in radix 2 where the length needs one. The
/// spectrum is left in the order of its reversed digits, from which the inverse starts, so nothing is ever sorted. The
/// FFT library does one transform at a time, in double precision.
/// </summary>
internal sealed class LaneTransform
{
    private readonly int length;

    /// <summary>The first three powers of exp(-2 pi i j / length), for each j in the first quarter.</summary>
    private readonly Twiddles[] twiddles;

    /// <param name="length">A power of two, from 8.</param>
    public LaneTransform(int length)
    {
        this.length = length;
        Root RootOf(int j) => new((float)double.CosPi(2.0 * j / length), (float)-double.SinPi(2.0 * j / length));
        twiddles =
        [
            .. Enumerable.Range(0, length / 4).Select(j => new Twiddles(RootOf(j), RootOf(2 * j), RootOf(3 * j))),
        ];
    }

    /// <summary>Where a bin lies in the spectrum, and equally which bin lies at an index.</summary>
    public int IndexOf(int bin)
    {
        int index = 0;
        int left = length;
        while (left > 1)
        {
            int radix = Math.Min(4, left);
            index = radix * index + bin % radix;
            bin /= radix;
            left /= radix;
        }

        return index;
    }

    /// <summary>
    /// By decimation in frequency. Each quarter is finished before the next, while it is in the processor's cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Span<ComplexLanes> values)
    {
        int quarter = values.Length / 4;
        int stride = length / values.Length;
        var a = values[..quarter];
        var b = values.Slice(quarter, a.Length);
        var c = values.Slice(2 * quarter, a.Length);
        var d = values.Slice(3 * quarter, a.Length);
        for (int j = 0; j < a.Length; j++)
        {
            ref readonly var twiddle = ref twiddles[j * stride];
            var evenSum = a[j] + c[j];
            var evenDifference = a[j] - c[j];
            var oddSum = b[j] + d[j];
            var oddDifference = b[j] - d[j];
            a[j] = evenSum + oddSum;
            b[j] = evenDifference.MinusI(oddDifference) * twiddle.First.Lanes();
            c[j] = (evenSum - oddSum) * twiddle.Second.Lanes();
            d[j] = evenDifference.PlusI(oddDifference) * twiddle.Third.Lanes();
        }

        if (quarter == 2)
        {
            InTwos(values);
        }
        else if (quarter == 4)
        {
            InFours(values, lagging: 1);
        }
        else
        {
            Forward(a);
            Forward(b);
            Forward(c);
            Forward(d);
        }
    }

    /// <summary>Undoes <see cref="Forward"/>, but for a factor of the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inverse(Span<ComplexLanes> values)
    {
        int quarter = values.Length / 4;
        int stride = length / values.Length;
        var a = values[..quarter];
        var b = values.Slice(quarter, a.Length);
        var c = values.Slice(2 * quarter, a.Length);
        var d = values.Slice(3 * quarter, a.Length);
        if (quarter == 2)
        {
            InTwos(values);
        }
        else if (quarter == 4)
        {
            InFours(values, lagging: 3);
        }
        else
        {
            Inverse(a);
            Inverse(b);
            Inverse(c);
            Inverse(d);
        }

        for (int j = 0; j < a.Length; j++)
        {
            ref readonly var twiddle = ref twiddles[j * stride];
            var first = b[j] * twiddle.First.ConjugateLanes();
            var third = d[j] * twiddle.Third.ConjugateLanes();
            var oddSum = first + third;
            var oddDifference = first - third;
            var second = c[j] * twiddle.Second.ConjugateLanes();
            var evenSum = a[j] + second;
            var evenDifference = a[j] - second;
            a[j] = evenSum + oddSum;
            b[j] = evenDifference.PlusI(oddDifference);
            c[j] = evenSum - oddSum;
            d[j] = evenDifference.MinusI(oddDifference);
        }
    }

    /// <summary>The stage whose twiddles are all 1.</summary>
    /// <param name="lagging">The output that turns by -i: 1 in the transform, and 3 in its inverse.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InFours(Span<ComplexLanes> values, int lagging)
    {
        for (; values.Length >= 4; values = values[4..])
        {
            var evenSum = values[0] + values[2];
            var evenDifference = values[0] - values[2];
            var oddSum = values[1] + values[3];
            var oddDifference = values[1] - values[3];
            values[0] = evenSum + oddSum;
            values[lagging] = evenDifference.MinusI(oddDifference);
            values[2] = evenSum - oddSum;
            values[4 - lagging] = evenDifference.PlusI(oddDifference);
        }
    }

    /// <summary>The stage in radix 2, which is its own inverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InTwos(Span<ComplexLanes> values)
    {
        for (; values.Length >= 2; values = values[2..])
        {
            (values[0], values[1]) = (values[0] + values[1], values[0] - values[1]);
        }
    }

    private readonly record struct Root(float Real, float Imaginary)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ComplexLanes Lanes() => ComplexLanes.All(Real, Imaginary);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ComplexLanes ConjugateLanes() => ComplexLanes.All(Real, -Imaginary);
    }

    private readonly record struct Twiddles(Root First, Root Second, Root Third);
}
