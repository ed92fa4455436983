using NoiseValidation.Analysis.Findings.Calibration;

namespace NoiseValidation.Reports.Wording;

/// <summary>What a calibration changes, what it gains, and what it cannot repair.</summary>
internal static class CalibrationWords
{
    private const int MostNamed = 4;

    /// <summary>
    /// How far one operation's levels go up or down, over the measured passes of the types that may move.
    /// </summary>
    public static string Change(CalibrationData data)
    {
        string subject = $"On {data.Operation.Word()}s";
        var changed = ByChange(data);
        double MeanDb(Metric metric) =>
            data.Types.Sum(type => type.Events * type.MeanChangeDb(metric)) / data.Types.Sum(type => type.Events);
        string Extreme(TypeCalibration type) =>
            $"{Show.Signed(type.MeanChangeDb(Metric.Sel))} dB ({Show.Type(type.Type)})";

        if (changed.Count == 0)
        {
            return $"{subject} no level changes.";
        }

        string types =
            changed.Count == 1
                ? $"Only the {Show.Type(changed[0].Type)} changes."
                : $"The SELs of {changed.Count} types change, from {Extreme(changed[0])} to {Extreme(changed[^1])}.";
        return $"{subject} the SEL {Moves(MeanDb(Metric.Sel))} on average, and the LAmax {Moves(MeanDb(Metric.Lamax))}. {types}";
    }

    /// <summary>The types that <see cref="Change"/> names.</summary>
    public static IEnumerable<string> NamedTypes(CalibrationData data)
    {
        var changed = ByChange(data);
        return changed.Count > 0 ? [changed[0].Type, changed[^1].Type] : [];
    }

    public static string Score(CalibrationScore score)
    {
        string subject = $"On {score.Operation.Word()}s";
        string where = score.UnseenStationRmseDb is null ? "on days" : "at stations";
        string change = $"from {score.RmseDb:0.00} to {score.UnseenStationRmseDb ?? score.UnseenDayRmseDb:0.00} dB";
        string ofLamax = (score.UnseenStationLamaxRmseDb ?? score.UnseenDayLamaxRmseDb) is { } afterDb
            ? $" In LAmax it goes from {score.LamaxRmseDb:0.00} to {afterDb:0.00} dB."
            : "";
        return score.Finding switch
        {
            Gain.Helps =>
                $"{subject} a calibration helps: {where} that it has not seen, the RMSE falls {change}.{ofLamax}",
            Gain.None =>
                $"{subject} a calibration gains nothing: {where} that it has not seen, the RMSE goes {change}.{ofLamax}",
            Gain.Untested => $"{subject} a calibration cannot be tested, with one station and one day.",
            _ => throw new ArgumentOutOfRangeException(nameof(score)),
        };
    }

    /// <summary>The sure errors in SEL that nothing is written for, a sentence for each operation and cause.</summary>
    public static IEnumerable<string> Unrepaired(IEnumerable<CalibrationTerm> terms)
    {
        var left = terms.Where(term =>
            term is { Metric: Metric.Sel, Term: Term.Height or Term.Elevation, IsSure: true, WrittenDb: 0 }
        );
        foreach (var alike in left.GroupBy(term => (term.Operation, term.Term)))
        {
            var largest = alike.OrderByDescending(term => Math.Abs(term.FittedDb)).ToList();
            string types = Show.List(
                largest.Select(term => $"{Show.Type(term.Type)} {Show.Signed(-term.FittedDb)} dB"),
                MostNamed
            );
            yield return alike.Key.Term == Term.Elevation
                ? $"On {alike.Key.Operation.Word()}s an error goes with the elevation, which no noise table can hold, so it stays. "
                    + $"At one height, each doubling of the distance changes the error by: {types}."
                : $"On {alike.Key.Operation.Word()}s an error goes with the height, and no prescribed thrust takes it, so it stays. "
                    + $"Each doubling of the height changes the error by: {types}.";
        }
    }

    /// <summary>Empty for the usual ones.</summary>
    public static string Choices(CalibrationChoices choices)
    {
        var usual = CalibrationChoices.Usual;
        string?[] made =
        [
            choices.Types.Count > 0 ? $"only {Show.List(choices.Types)}" : null,
            choices.LeastFlights != usual.LeastFlights
                ? $"at least {Show.Count(choices.LeastFlights, "flight")}"
                : null,
            choices.LeastAirframes != usual.LeastAirframes
                ? $"at least {Show.Count(choices.LeastAirframes, "airframe")}"
                : null,
            choices.LevelsOnly ? "levels only" : null,
            choices.CapDb is { } capDb ? $"a cap of {capDb} dB" : null,
        ];
        return made.OfType<string>().ToList() is [_, ..] some ? $"The analyst chose: {string.Join("; ", some)}." : "";
    }

    /// <summary>The types that change, from the one whose SEL falls most to the one whose SEL rises most.</summary>
    private static List<TypeCalibration> ByChange(CalibrationData data) =>
        [.. data.Types.Where(type => type.ChangesAnything).OrderBy(type => type.MeanChangeDb(Metric.Sel))];

    private static string Moves(double changeDb) =>
        Math.Round(changeDb, 1) switch
        {
            > 0 => $"goes up by {Show.Plain(changeDb)} dB",
            < 0 => $"goes down by {Show.Plain(-changeDb)} dB",
            _ => "moves by under 0.1 dB",
        };
}
