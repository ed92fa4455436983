namespace NoiseValidation.Results.Comparisons;

/// <summary>
/// The filters a comparison must pass, in the order in which the report counts them. The numbers are stored.
/// </summary>
internal enum Filter
{
    Weather = 1,
    Operation = 2,
    Runway = 3,
    Airline = 4,
    Type = 5,
    Station = 6,
    Distance = 7,
    Elevation = 8,
    Measurement = 9,
    Track = 10,
    Model = 11,
    Thrust = 12,
    User = 13,
    Stray = 14,
}

internal sealed record Exclusion(Filter Filter, string Reason);

/// <summary>What one model gives for one match.</summary>
internal record Comparison
{
    public DateOnly Day { get; init; }
    public required ModelId Model { get; init; }
    public int MatchNo { get; init; }
    public double? ModelSelDb { get; init; }
    public double? ModelLamaxDb { get; init; }

    /// <summary>The model's own name for the aircraft, such as an NRM class.</summary>
    public string ModelClass { get; init; } = "";
    public string ModelProfile { get; init; } = "";

    /// <summary>The height above the airport that the profile prescribes at closest approach.</summary>
    public double? PrescribedHeightM { get; init; }

    /// <summary>The flown bank angle. It is positive where the aircraft shows the station its underside.</summary>
    public double BankDeg { get; init; }

    /// <summary>The wind's component from the aircraft towards the station, which is positive downwind.</summary>
    public double? WindAlongMps { get; init; }

    /// <summary>The fan speed that the model worked with at closest approach, where it has one.</summary>
    public double? N1Pct { get; init; }
    public FanSpeedSource N1Source { get; init; }
    public double? TemperatureC { get; init; }
    public double? HumidityPct { get; init; }
    public double? WindMps { get; init; }

    /// <summary>The first filter that it fails; null if it is counted.</summary>
    public Filter? ExcludedBy { get; init; }
    public string Excluded { get; init; } = "";

    /// <summary>Why the model itself has no answer, whatever else excludes the comparison.</summary>
    public string ModelProblem { get; init; } = "";
    public string StandIns { get; init; } = "";

    /// <summary>The last filter that it fails; null if it is counted.</summary>
    public Filter? LastExcludedBy { get; init; }

    /// <summary>The flown speed through the air at closest approach. Null without a track.</summary>
    public double? AirspeedMps { get; init; }

    /// <summary>
    /// The model's SEL over the other likely window, where the vendor's is not stated: over the whole pass where it was
    /// taken to be 10 dB down, and else 10 dB down.
    /// </summary>
    public double? OtherWindowSelDb { get; init; }

    /// <summary>The thrust at closest approach, in the unit of the model's noise table.</summary>
    public double? ModelPower { get; init; }

    public bool Counted => ExcludedBy is null;

    /// <summary>Whether it would be counted without this filter, and is not with it.</summary>
    public bool FailsOnly(Filter filter) => ExcludedBy == filter && LastExcludedBy == filter;

    /// <summary>The same comparison, left out for these reasons. With none it is counted.</summary>
    public Comparison ExcludedFor(IReadOnlyList<Exclusion> exclusions)
    {
        if (exclusions.Count == 0)
        {
            return this;
        }

        Exclusion[] ordered = [.. exclusions.OrderBy(exclusion => exclusion.Filter)];
        var ofModel = ordered.Where(exclusion => exclusion.Filter == Filter.Model);
        return this with
        {
            ExcludedBy = ordered[0].Filter,
            LastExcludedBy = ordered[^1].Filter,
            Excluded = Reasons.Join(ordered.Select(exclusion => exclusion.Reason)),
            ModelProblem = Reasons.Join(ofModel.Select(exclusion => exclusion.Reason)),
        };
    }
}
