using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>The part of a type's data that carries its error.</summary>
internal enum Carrier
{
    [Word("not checked")]
    NotChecked,

    [Word("none")]
    None,

    /// <summary>The type is as wrong as the fleet, so it is the method, the weather or the monitors.</summary>
    [Word("the fleet's error")]
    Fleet,

    [Word("table")]
    Table,

    /// <summary>An offset all along the path, which a derated take-off gives as a wrong table does.</summary>
    [Word("table or thrust")]
    TableOrThrust,

    [Word("profile")]
    Profile,

    [Word("thrust")]
    Thrust,
}

/// <summary>What carries one type's error.</summary>
/// <param name="Evidence">How that is known, as a phrase.</param>
[SummaryTable("type_causes")]
internal sealed record TypeCause(
    ModelId Model,
    Operation Operation,
    string ModelClass,
    string Type,
    Carrier Carrier,
    string Evidence
);

/// <summary>
/// Tells a type's table from its profile and its thrust. A better input that takes the error away is the surest sign,
/// and an error that changes along the path the next. What is left is the table's.
/// </summary>
internal sealed class TypeCauses : Finding<TypeCause>
{
    private static readonly string[] SurestFirst =
    [
        ModelInputs.Recorded.Thrust,
        ModelInputs.Heard.Thrust,
        ModelInputs.Estimated.Thrust,
        "",
    ];

    protected override IEnumerable<TypeCause> Conclude(Conclusions known)
    {
        double toleranceDb = known.Scope.Settings.ToleranceDb;
        var steps = known
            .Rows<InputSteps>()
            .Where(row => row is { Metric: Metric.Sel, N: >= Verdicts.FewestFlights })
            .OrderBy(row => Array.IndexOf(SurestFirst, row.ThrustSource))
            .DistinctBy(row => (row.Method, row.Operation, row.Type))
            .ToDictionary(row => (row.Method, row.Operation, row.Type));
        var slopes = known
            .Rows<HeightTrends>()
            .SelectMany(trends => trends.Types, (trends, slope) => (Trends: trends, Slope: slope))
            .ToDictionary(each => (each.Trends.Model, each.Trends.Operation, each.Slope.Class, each.Slope.Type));
        foreach (var verdict in known.Rows<Verdict>().Where(verdict => verdict.Type != Pooled.All))
        {
            var (model, operation, modelClass, type) = verdict;
            var ownSteps = steps.GetValueOrDefault((model.Method, operation, type));
            bool hasSlope = slopes.TryGetValue((model, operation, modelClass, type), out var trend);
            var found = verdict.BoundLowDb is null
                ? new(Carrier.NotChecked, "it has too few flights or airframes")
                : ByBetterInput(model, ownSteps, toleranceDb)
                    ?? (hasSlope ? ByHeight(trend.Trends, trend.Slope, toleranceDb) : null)
                    ?? ByVerdict(verdict, hasSlope);
            yield return new(model, operation, modelClass, type, found.Carrier, found.Evidence);
        }
    }

    private static bool HasPrescribedThrust(ModelId model) => model.Inputs.Thrust == ModelInputs.PrescribedThrust;

    /// <summary>Null unless the inputs that the model lacks tell where an error beyond the tolerance lies.</summary>
    private static Found? ByBetterInput(ModelId model, InputSteps? steps, double toleranceDb)
    {
        if (steps is null || model.Basis != Basis.Track || !HasPrescribedThrust(model))
        {
            return null;
        }

        double? ownDb = model.Inputs.UsesFlownHeight ? steps.TrackDb : steps.ProfileDb;
        Step[] better =
        [
            new(
                Carrier.Profile,
                "the flown height and speed take",
                model.Inputs.UsesFlownHeight ? null : steps.ProfileDb,
                steps.TrackDb
            ),
            new(
                Carrier.Thrust,
                $"the {steps.ThrustSource} thrust takes",
                steps.TrackDb ?? steps.ProfileDb,
                steps.ThrustDb
            ),
        ];
        if (Math.Abs(ownDb ?? 0) <= toleranceDb || better.MaxBy(step => step.GainDb) is not { } best)
        {
            return null;
        }

        // What no better input takes away is the table's, if the thrust was among those inputs.
        double leftDb = steps.LeftDb ?? 0;
        if (steps.ThrustDb is not null && Math.Abs(leftDb) > Math.Max(toleranceDb, best.GainDb))
        {
            return new(
                Carrier.Table,
                $"of its {ownDb:+0.0;-0.0} dB, {leftDb:+0.0;-0.0} is left with the {steps.ThrustSource} thrust"
            );
        }

        return best.GainDb > Math.Max(toleranceDb / 2, Math.Abs(leftDb) - toleranceDb)
            ? new(
                best.Carrier,
                $"{best.Subject} its error from {best.BeforeDb:+0.0;-0.0} to {best.AfterDb:+0.0;-0.0} dB"
            )
            : null;
    }

    /// <summary>
    /// Null unless its error surely changes by over the tolerance, by itself and against the other types.
    /// </summary>
    private static Found? ByHeight(HeightTrends trends, TypeSlope slope, double toleranceDb)
    {
        double middle = slope.Doublings.Sum / slope.Events;
        double spread = slope.Doublings.Sd ?? 0;
        double againstOthersDb = 2 * spread * slope.SlopeDb;
        double ownDb = 2 * spread * slope.OwnSlopeDb;
        if (
            !slope.IsSure
            || Math.Abs(againstOthersDb) < toleranceDb
            || Math.Sign(againstOthersDb) * ownDb < toleranceDb
        )
        {
            return null;
        }

        string change =
            $"from {Circumstances.Metres(middle - spread):0} to {Circumstances.Metres(middle + spread):0} m of height "
            + $"its error changes by {ownDb:+0.0;-0.0} dB, which is {againstOthersDb:+0.0;-0.0} against the other types";
        if (trends.DistanceGain > JointFit.AlikeScore || !HasPrescribedThrust(trends.Model))
        {
            return new(
                Carrier.Table,
                $"{change}, and {(HasPrescribedThrust(trends.Model) ? "the distance accounts for that better" : "its path and thrust are the flown ones")}"
            );
        }

        bool isPathFlown = trends.Model.Basis == Basis.Track && trends.Model.Inputs.UsesFlownHeight;
        string rival =
            trends.DistanceGain > -JointFit.AlikeScore ? ", unless its table falls wrongly with distance" : "";
        return new(isPathFlown ? Carrier.Thrust : Carrier.Profile, change + rival);
    }

    /// <param name="hasSlope">Whether it was heard at enough heights to see a change.</param>
    private static Found ByVerdict(Verdict verdict, bool hasSlope)
    {
        static bool IsOff(Judgement finding) => finding is Judgement.TooLoud or Judgement.TooQuiet;
        if (IsOff(verdict.RelativeFinding) || (IsOff(verdict.Finding) && verdict.RelativeEffectDb is null))
        {
            string where = hasSlope
                ? "it is off by about as much at every height"
                : "no change with height can be seen";
            return HasPrescribedThrust(verdict.Model)
                ? new(Carrier.TableOrThrust, $"{where}, and only the thrust that was flown tells the two apart")
                : new(Carrier.Table, where);
        }

        if (IsOff(verdict.Finding) && verdict.RelativeFinding == Judgement.Within)
        {
            return new(Carrier.Fleet, "it is within the tolerance of the fleet");
        }

        return verdict.RelativeFinding == Judgement.Within || verdict.Finding == Judgement.Within
            ? new(
                Carrier.None,
                $"it is within the tolerance{(verdict.Finding == Judgement.Within ? "" : " of the fleet")}"
            )
            : new(Carrier.NotChecked, "it has no verdict against the fleet yet");
    }

    private sealed record Found(Carrier Carrier, string Evidence);

    /// <summary>The mean error before and after one input is replaced by a better one.</summary>
    private sealed record Step(Carrier Carrier, string Subject, double? BeforeDb, double? AfterDb)
    {
        public double GainDb => BeforeDb is { } before && AfterDb is { } after ? Math.Abs(before) - Math.Abs(after) : 0;
    }
}
