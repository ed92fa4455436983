using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace NoiseValidation.Results.Maps;

/// <summary>What one of a map's layers adds up.</summary>
internal enum LayerKind
{
    /// <summary>The flights' 10^(SEL / 10).</summary>
    Energy = 0,

    /// <summary>The flights whose LAmax is over the receivers' <see cref="MapReceivers.CountedOverDb"/>.</summary>
    Count = 1,

    /// <summary>
    /// The energy of one type with one set of stand-ins, at the <see cref="MapReceivers.TypePoints"/>.
    /// </summary>
    TypeEnergy = 2,

    /// <summary>The tracks that end nearest each point.</summary>
    TrackEnds = 3,

    /// <summary>The most that the missing flights could add to <see cref="Energy"/>.</summary>
    MissingEnergy = 4,

    /// <summary>The most that they could add to <see cref="Count"/>.</summary>
    MissingCount = 5,

    /// <summary>The part of <see cref="Energy"/> from passes like those that a calibration has measured.</summary>
    MeasuredEnergy = 6,
}

/// <summary>What a map has of a flight. The numbers are stored.</summary>
internal enum FlightFate
{
    /// <summary>Its whole path, as its own type or as a like one.</summary>
    Mapped = 0,

    /// <summary>Its track alone, which ends too high to show where it meets the ground.</summary>
    MappedInPart = 1,

    /// <summary>It has no level, but an unlike type along its track shows how much it could add.</summary>
    Missing = 2,

    /// <summary>It has no level, and the model flies no type by which that could be told.</summary>
    Unbounded = 3,

    /// <summary>The user leaves its type out.</summary>
    LeftOut = 4,
}

internal sealed record FlightGroup(Operation Operation, DayPeriod Period);

/// <param name="StandIns">Joined by <see cref="Reasons"/>.</param>
internal sealed record MapLayer(LayerKind Kind, FlightGroup Group, string Type = "", string StandIns = "");

/// <param name="Reason">Why they have no level, or for those that have one, why their own heights are not used.</param>
internal sealed record MapCount(FlightGroup Group, string Type, FlightFate Fate, string Reason)
{
    /// <summary>The name of the flights that have no type.</summary>
    public const string UnknownType = "unknown";

    public bool HasLevel => Fate is FlightFate.Mapped or FlightFate.MappedInPart;

    public bool LacksLevel => Fate is FlightFate.Missing or FlightFate.Unbounded;
}

/// <summary>
/// What some flights add up to at each of a map's receivers. Those of two days add up to that of both.
/// </summary>
internal sealed class MapSums
{
    public Dictionary<MapLayer, float[]> Layers { get; } = [];

    public Dictionary<MapCount, double> Flights { get; } = [];

    /// <summary>It is made, with zeros, when first asked for.</summary>
    public float[] Layer(MapLayer layer, int points) =>
        CollectionsMarshal.GetValueRefOrAddDefault(Layers, layer, out _) ??= new float[points];

    public void Count(MapCount what, double flights) => Flights[what] = Flights.GetValueOrDefault(what) + flights;

    public static MapSums Total(IEnumerable<MapSums> parts) =>
        parts.Aggregate(new MapSums(), (total, part) => total.Add(part));

    public MapSums Add(MapSums other)
    {
        foreach (var (layer, theirs) in other.Layers)
        {
            float[] ours = Layer(layer, theirs.Length);
            TensorPrimitives.Add(ours, theirs, ours);
        }

        foreach (var (what, flights) in other.Flights)
        {
            Count(what, flights);
        }

        return this;
    }
}
