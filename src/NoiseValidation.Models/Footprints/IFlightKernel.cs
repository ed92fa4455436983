namespace NoiseValidation.Models.Footprints;

/// <summary>One whole flight, ready to be heard at many receivers.</summary>
internal interface IFlightKernel
{
    /// <summary>Fills in the energy and the maximum of the block's receivers.</summary>
    void Hear(ReceiverBlock block);

    /// <summary>Whether it has the very same path and levels, so that every receiver hears the same of both.</summary>
    bool IsSameAs(IFlightKernel other);
}

internal static class FlightKernels
{
    /// <summary>The flight at each of some receivers.</summary>
    /// <param name="cores">The most to use.</param>
    public static (float[] SelDb, float[] LamaxDb) HearAt(
        this IFlightKernel flight,
        IReadOnlyList<Point3> receivers,
        int cores = int.MaxValue
    )
    {
        float[] selDb = new float[receivers.Count];
        float[] lamaxDb = new float[receivers.Count];
        int blocks = (receivers.Count + ReceiverBlock.Size - 1) / ReceiverBlock.Size;
        void HearBlock(int number)
        {
            int first = number * ReceiverBlock.Size;
            var block = new ReceiverBlock();
            block.Load(Math.Min(ReceiverBlock.Size, receivers.Count - first), i => receivers[first + i]);
            flight.Hear(block);
            for (int i = 0; i < block.Count; i++)
            {
                selDb[first + i] = 10 * MathF.Log10(block.Energy[i]);
                lamaxDb[first + i] = block.LamaxDb[i];
            }
        }

        SideBySide.For(blocks, HearBlock, mostAtOnce: cores);
        return (selDb, lamaxDb);
    }
}

/// <summary>
/// As many receivers as stay in the cache together, laid out for vectors, with what they hear of one flight.
/// </summary>
internal sealed class ReceiverBlock
{
    /// <summary>A whole number of vectors.</summary>
    public const int Size = 512;

    public const float SilenceDb = -1000;

    public float[] X { get; } = new float[Size];

    public float[] Y { get; } = new float[Size];

    public float[] Z { get; } = new float[Size];

    /// <summary>10^(SEL / 10).</summary>
    public float[] Energy { get; } = new float[Size];

    public float[] LamaxDb { get; } = new float[Size];

    public int Count { get; private set; }

    /// <summary>If not, a kernel may leave <see cref="LamaxDb"/> silent.</summary>
    public bool WantsMaxima { get; init; } = true;

    /// <summary>Takes a run of receivers, at most <see cref="Size"/>, that have heard nothing yet.</summary>
    public void Load(int count, Func<int, Point3> receiverAt)
    {
        Count = count;
        for (int i = 0; i < count; i++)
        {
            var receiver = receiverAt(i);
            X[i] = (float)receiver.X;
            Y[i] = (float)receiver.Y;
            Z[i] = (float)receiver.Z;
        }

        Array.Clear(Energy);
        Array.Fill(LamaxDb, SilenceDb);
    }
}
