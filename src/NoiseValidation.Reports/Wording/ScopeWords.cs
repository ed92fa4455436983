using NoiseValidation.Analysis.Findings.Errors;

namespace NoiseValidation.Reports.Wording;

/// <summary>How much of the traffic a result speaks for, and which choices it hangs on, in plain words.</summary>
internal static class ScopeWords
{
    private const int MostFlips = 2;

    /// <summary>What a figure over all operations is of, such as "arrivals and departures together".</summary>
    public static string OfOperations(ModelReport model) =>
        model.Operations switch
        {
            [] => "flights",
            [var only] => $"{only.Word()}s",
            var several => $"{Show.List(several.Select(operation => $"{operation.Word()}s"))} together",
        };

    /// <summary>Null where no event is matched.</summary>
    public static string? OfCoverage(ModelReport model)
    {
        if (model.Coverage is not { } cover)
        {
            return null;
        }

        string absolute =
            cover.VerdictEnergyPct - cover.AbsoluteEnergyPct < 0.5
                ? ""
                : $" ({Show.Plain(cover.AbsoluteEnergyPct, cover.AbsoluteEnergyPct < 1 ? 1 : 0)} % outright, the rest only against the fleet)";
        return $"Of {Show.Count(cover.Flights, "flight")} with an event, {Show.Percent(cover.LeftOutPct / 100)} are left out, "
            + $"and {Show.Percent(cover.VerdictEnergyPct / 100)} of the noise energy has a verdict{absolute}.";
    }

    /// <summary>Null where it would round to nothing.</summary>
    public static string? OfAllowance(ModelReport model)
    {
        const double leastShownDb = 0.05;
        var sizes = model
            .Overall.Where(all => all.MissedDb >= leastShownDb)
            .Select(all => $"{Show.Plain(all.MissedDb)} dB for {all.Operation.Word()}s")
            .ToList();
        return sizes.Count > 0 ? $"Monitors miss quiet passes, for which the means allow {Show.List(sizes)}." : null;
    }

    /// <summary>Null where no other choice leads to another conclusion.</summary>
    public static string? OfFlips(ModelReport model)
    {
        var flips = model
            .Rows<HeadlineUnder>(row => row.Model)
            .Where(row => row is { Flips: Flip.Yes, Choice: not Choice.AsHeard })
            .OrderByDescending(row => Math.Abs(row.ChangeDb ?? 0))
            .Select(row => $"{row.Choice.Word()}, {row.Operation.Word()}s come out {Show.Error(row.MeanDb ?? 0)}")
            .ToList();
        string more = flips.Count > MostFlips ? $"; the evidence has {flips.Count - MostFlips} more" : "";
        return flips.Count > 0
            ? $"The conclusion flips with other choices: {string.Join("; ", flips.Take(MostFlips))}{more}."
            : null;
    }
}
