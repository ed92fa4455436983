using System.Numerics;
using System.Numerics.Tensors;

namespace NoiseValidation.Models.Footprints;

/// <summary>
/// What each of some receivers hears of one flight after another. It keeps its buffers, so it serves one thread.
/// </summary>
/// <param name="hearsMaxima">If not, <see cref="LamaxDb"/> means nothing. That saves Doc 29 a third of its work.</param>
internal abstract class FlightField(int count, bool hearsMaxima)
{
    private readonly ReceiverBlock block = new() { WantsMaxima = hearsMaxima };

    /// <summary>10^(SEL / 10).</summary>
    public float[] Energy { get; } = new float[count];

    public float[] LamaxDb { get; } = new float[count];

    public abstract void Hear(MappedFlight flight);

    /// <summary>Calculates some receivers exactly.</summary>
    /// <param name="store">Is given each one's index, energy and maximum.</param>
    protected void Calculate(
        MappedFlight flight,
        IReadOnlyList<int> indices,
        Func<int, Point3> receiverAt,
        Action<int, float, float> store
    )
    {
        for (int first = 0; first < indices.Count; first += ReceiverBlock.Size)
        {
            block.Load(Math.Min(ReceiverBlock.Size, indices.Count - first), i =>
                receiverAt(indices[first + i]) - flight.Origin
            );
            flight.Kernel.Hear(block);
            for (int i = 0; i < block.Count; i++)
            {
                store(indices[first + i], block.Energy[i], block.LamaxDb[i]);
            }
        }
    }

    /// <summary>Adds a weight to each receiver's count where the maximum is over a level.</summary>
    public void CountOver(double levelDb, float[] counts, float weight)
    {
        float level = (float)levelDb;
        int i = 0;
        for (; i <= counts.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            var isOver = Vector.GreaterThan(new Vector<float>(LamaxDb, i), Vector.Create(level));
            var added = Vector.ConditionalSelect(isOver, Vector.Create(weight), Vector<float>.Zero);
            (new Vector<float>(counts, i) + added).CopyTo(counts, i);
        }

        for (; i < counts.Length; i++)
        {
            counts[i] += LamaxDb[i] > level ? weight : 0;
        }
    }

    public void AddTo(float[] energy, float factor) => TensorPrimitives.MultiplyAdd(Energy, factor, energy, energy);
}

/// <summary>Every receiver is calculated.</summary>
internal sealed class ExactField(IReadOnlyList<Point3> receivers, bool hearsMaxima = true)
    : FlightField(receivers.Count, hearsMaxima)
{
    private readonly int[] all = [.. Enumerable.Range(0, receivers.Count)];

    public override void Hear(MappedFlight flight) =>
        Calculate(flight, all, i => receivers[i], (i, energy, lamaxDb) => (Energy[i], LamaxDb[i]) = (energy, lamaxDb));
}
