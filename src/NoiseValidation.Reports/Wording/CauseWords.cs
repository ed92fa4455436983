using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Errors;

namespace NoiseValidation.Reports.Wording;

/// <summary>What carries a model's error, in plain words.</summary>
internal static class CauseWords
{
    private const int MostNamed = 2;

    /// <summary>One sentence, which also names the monitor where the error is largest.</summary>
    public static string Of(ModelReport model)
    {
        var worst = WorstStation(model);
        string where = worst is null
            ? ""
            : $"worst monitor is {worst.Station}, where {worst.Operation.Word()}s come out {Show.Error(worst.MeanDb)}";
        return (Named(model), worst) switch
        {
            ({ } causes, null) => $"The error changes most with {causes}.",
            ({ } causes, _) => $"The error changes most with {causes}; the {where}.",
            (null, null) => "The data shows no cause of the error yet.",
            _ => $"The data shows no cause yet; the {where}.",
        };
    }

    /// <summary>One sentence on whether a type's table, its profile or its thrust carries its error.</summary>
    public static string Of(TypeCause cause) =>
        cause.Carrier switch
        {
            Carrier.Table => $"Its noise table carries the error: {cause.Evidence}.",
            Carrier.TableOrThrust => $"Its noise table or its prescribed thrust carries the error: {cause.Evidence}.",
            Carrier.Profile => $"Its prescribed profile carries the error, not its table: {cause.Evidence}.",
            Carrier.Thrust => $"Its prescribed thrust carries the error, not its table: {cause.Evidence}.",
            Carrier.Fleet =>
                $"Its error is the whole fleet's, not that of its own table, profile or thrust: {cause.Evidence}.",
            Carrier.None => $"Nothing points to its table, profile or thrust: {cause.Evidence}.",
            Carrier.NotChecked => $"Its table, profile and thrust are not checked: {cause.Evidence}.",
            _ => throw new ArgumentOutOfRangeException(nameof(cause)),
        };

    public static string Title(Cause cause) =>
        cause switch
        {
            Cause.Type => "the aircraft type",
            Cause.Distance => "the distance",
            Cause.Elevation => "the angle above the horizon",
            Cause.Height => "the aircraft's height",
            Cause.Wind => "the wind",
            Cause.Station => "the monitor",
            Cause.Airspeed => "the airspeed",
            Cause.TypeByHeight => "the height, for some types",
            _ => throw new ArgumentOutOfRangeException(nameof(cause)),
        };

    /// <summary>
    /// For one operation, and of those with enough events to say, if any has. Null with only one station.
    /// </summary>
    private static Statistic? WorstStation(ModelReport model) =>
        model.Stations.Count > 1 ? model.AtTellingStations.MaxBy(cell => Math.Abs(cell.MeanDb)) : null;

    /// <summary>Null if none is found.</summary>
    private static string? Named(ModelReport model)
    {
        // A cause counts by the scatter that it adds over all events.
        double Weight(CauseOfError row) =>
            model.Overall.Single(all => all.Operation == row.Operation).N * Math.Pow(row.SizeDb ?? 0, 2);
        var found = model.Rows<CauseOfError>(row => row.Model).ToLookup(row => row.Finding);
        List<Cause> Largest(Blame blame) =>
            [
                .. found[blame]
                    .GroupBy(row => row.Cause)
                    .OrderByDescending(rows => rows.Sum(Weight))
                    .Select(rows => rows.Key),
            ];

        var sure = Largest(Blame.Named).Take(MostNamed).ToList();
        var rivals = Largest(Blame.Shared).Except(sure).Take(MostNamed).ToList();
        List<string> parts = [.. sure.Select(Title)];
        if (sure.Count < MostNamed && rivals.Count > 0)
        {
            parts.Add($"perhaps {Show.List(rivals.Select(Title), joint: "or")}");
        }

        return parts.Count > 0 ? Show.List(parts) : null;
    }
}
