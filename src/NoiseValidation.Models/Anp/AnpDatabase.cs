using NoiseValidation.Models.Engines;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Anp;

/// <summary>An ANP aircraft that can stand for a type or a class.</summary>
internal sealed record AnpChoice(string Id)
{
    public double? DepartureDb { get; init; }

    public double? ArrivalDb { get; init; }

    /// <summary>Whether it is another aircraft than the type itself.</summary>
    public bool IsSubstitute { get; init; }

    /// <summary>The makers of the engines that it is for; empty for any.</summary>
    public IReadOnlyList<EngineMaker> Engines { get; init; } = [];

    /// <summary>Unknown where it is for both.</summary>
    public Operation Operation { get; init; }

    /// <summary>Where its adjustments come from.</summary>
    public string Source { get; init; } = "";

    /// <summary>What a comparison that uses it is told, if anything.</summary>
    public string Note { get; init; } = "";

    /// <summary>Null where no figure is known.</summary>
    public double? AdjustmentDb(Operation operation) => operation == Operation.Arrival ? ArrivalDb : DepartureDb;
}

/// <summary>The ANP aircraft that a flight is calculated as.</summary>
internal sealed record AnpVariant(AnpAircraft Aircraft, double AdjustmentDb, IReadOnlyList<string> StandIns);

/// <param name="Types">By ICAO designator, the likeliest first.</param>
/// <param name="Representatives">Of NRM's classes, by weight category and noise class (Hooijmeijer, table 3.3).</param>
internal sealed record AnpDatabase(
    IReadOnlyDictionary<string, AnpAircraft> Aircraft,
    IReadOnlyDictionary<string, List<AnpChoice>> Types,
    IReadOnlyDictionary<string, List<AnpChoice>> Representatives,
    IReadOnlyList<SourceFile> Sources
)
{
    /// <summary>What the calibrated releases among its own were fitted on.</summary>
    public IReadOnlyList<CalibrationScope> FittedOn { get; init; } = [];

    /// <summary>
    /// What was measured of the types that are calibrated. An earlier release's calibration does not say.
    /// </summary>
    public IReadOnlyList<CalibratedType> Calibrated { get; init; } = [];

    /// <summary>What of its tables is not used, and why.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string Fingerprint => string.Concat(Sources.Select(source => source.Sha256));

    /// <summary>Null unless the database has the type itself.</summary>
    public AnpAircraft? OwnAircraftOf(string type) =>
        Types.GetValueOrDefault(type)?.Find(choice => !choice.IsSubstitute && IsAtHand(choice)) is { } own
            ? Aircraft[own.Id]
            : null;

    public AnpVariant? RepresentativeOf(string category, Operation operation) =>
        Representatives.GetValueOrDefault(category)?.Find(IsAtHand) is { } choice
            ? new(Aircraft[choice.Id], choice.AdjustmentDb(operation) ?? 0, StandIns: [])
            : null;

    /// <summary>As <see cref="For"/>, but null where the type has no aircraft here.</summary>
    public AnpVariant? Find(FlightDetails flight)
    {
        try
        {
            return For(flight);
        }
        catch (AnpException)
        {
            return null;
        }
    }

    /// <summary>
    /// The type's own aircraft comes before any substitute, and of either kind the one with the flight's engines.
    /// </summary>
    /// <exception cref="AnpException">The type has no aircraft here.</exception>
    public AnpVariant For(FlightDetails flight)
    {
        var listed = ChoicesFor(flight.Type)
            .FindAll(choice => choice.Operation == Operation.Unknown || choice.Operation == flight.Operation);
        var atHand = listed.FindAll(IsAtHand);
        if (atHand.Count == 0)
        {
            string ids = string.Join(
                " or ",
                listed.Select(choice => choice.Id).Distinct().DefaultIfEmpty(flight.Operation.Word())
            );
            throw new AnpException($"the ANP database has no {ids} for {flight.Type}");
        }

        var maker = EngineMakers.Of(flight.Engine);
        bool HasOtherEngines(AnpChoice choice) =>
            maker is { } known && choice.Engines.Count > 0 && !choice.Engines.Contains(known);
        var chosen = atHand.OrderBy(choice => choice.IsSubstitute).ThenBy(HasOtherEngines).First();

        List<string> standIns = [.. Substitution(chosen, flight)];
        if (HasOtherEngines(chosen))
        {
            standIns.Add(
                $"ANP's {chosen.Id} stands in for the {flight.Type} with {maker?.Word()} engines, which it lacks"
            );
        }
        else if (maker is null && atHand.Exists(other => IsOtherVariant(other, chosen)))
        {
            standIns.Add($"{chosen.Engines[0].Word()} engines stand in for the {flight.Type}'s unknown ones");
        }

        return new(Aircraft[chosen.Id], chosen.AdjustmentDb(flight.Operation) ?? 0, standIns);
    }

    private static bool IsOtherVariant(AnpChoice other, AnpChoice chosen) =>
        chosen.Engines.Count > 0
        && other.IsSubstitute == chosen.IsSubstitute
        && !other.Engines.SequenceEqual(chosen.Engines);

    private static IEnumerable<string> Substitution(AnpChoice choice, FlightDetails flight)
    {
        double? adjustmentDb = choice.AdjustmentDb(flight.Operation);
        if (choice.Note.Length > 0)
        {
            yield return choice.Note;
        }

        if (adjustmentDb is { } db && (db != 0 || choice.IsSubstitute))
        {
            yield return $"ANP's {choice.Id} {db:+0.0#;-0.0#} dB stands in for the {flight.Type} ({choice.Source})";
        }
        else if (choice.IsSubstitute)
        {
            yield return $"ANP's {choice.Id} stands in for the {flight.Type}, with no adjustment at hand";
        }
    }

    private bool IsAtHand(AnpChoice choice) => Aircraft.ContainsKey(choice.Id);

    /// <summary>A type that is not listed may be an ANP aircraft's own id.</summary>
    private List<AnpChoice> ChoicesFor(string type)
    {
        if (type.Length == 0)
        {
            throw new AnpException("the aircraft type is unknown");
        }

        if (Types.TryGetValue(type, out var listed))
        {
            return listed;
        }

        return Aircraft.ContainsKey(type)
            ? [new(type)]
            : throw new AnpException($"no ANP aircraft is known for {type}: add it under [anp] types");
    }
}
