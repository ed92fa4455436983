namespace NoiseValidation.Domain.Events;

/// <summary>A noise event at a monitor: found in its levels, or listed by its vendor.</summary>
internal sealed record NoiseEvent
{
    public required string Station { get; init; }

    /// <summary>The time of the maximum.</summary>
    public required double Time { get; init; }

    public required double SelDb { get; init; }

    public double? LamaxDb { get; init; }

    public double? DurationS { get; init; }

    public SelWindow Window { get; init; }

    /// <summary>The aircraft type that the monitor gives it, or empty.</summary>
    public string Type { get; init; } = "";

    public EventListing Listing { get; init; } = EventListing.None;

    /// <summary>The levels it was found in; null for a vendor's event.</summary>
    public EventLevels? Levels { get; init; }

    /// <summary>Why its SEL may not be that of one aircraft alone.</summary>
    public IReadOnlyList<EventFlag> Flags { get; init; } = [];

    /// <summary>The vendor's row, or the row of the loudest second.</summary>
    public required SourceLine Source { get; init; }

    /// <summary>The same event with a correction added to all its levels.</summary>
    public NoiseEvent Plus(double gainDb) =>
        gainDb == 0
            ? this
            : this with
            {
                SelDb = SelDb + gainDb,
                LamaxDb = LamaxDb + gainDb,
                Levels = Levels is { } levels
                    ? levels with
                    {
                        LevelsDb = Array.ConvertAll(levels.LevelsDb, db => db + gainDb),
                        BackgroundDb = levels.BackgroundDb + gainDb,
                    }
                    : null,
            };
}

/// <summary>The 1 s levels in and around an event.</summary>
/// <param name="Start">When the first of <paramref name="LevelsDb"/> begins.</param>
/// <param name="LevelsDb">NaN where a second is missing.</param>
/// <param name="Integrated">The part that the SEL covers.</param>
internal sealed record EventLevels(double Start, double[] LevelsDb, Period Integrated, double BackgroundDb);
