using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Flown;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Estimated;

/// <summary>Estimates one flight's thrust from its track, by the balance in docs/methods/thrust.md.</summary>
/// <remarks>
/// The track is cut into legs, each of which shows one thrust over weight. An arrival is expected to fly its prescribed
/// thrust, and a departure a <see cref="ClimbOut"/>, except where it plainly throttles back. <see cref="Balance"/>
/// finds how far the legs move the thrust from that, <see cref="Weighing"/> gives the weight, and <see cref="Anchors"/>
/// adds what was heard. The result is held between idle and the take-off rating. The take-off thrust is the fitted
/// share of that rating, which needs a track that has the flight under 240 m. The cutback is the median of the moments
/// that are tried, each weighed by how well it fits.
/// </remarks>
internal sealed class ThrustEstimator
{
    /// <summary>
    /// How far an arrival's thrust over weight lies from the prescribed. Each can be anything from idle, at 0.01, to
    /// level flight with landing flaps, at 0.12, and two such even spreads differ by this.
    /// </summary>
    private const double ArrivalSwing = 0.045;

    /// <summary>How far a departure's thrust strays from a rating that it holds, as a share.</summary>
    private const double HeldSwing = 0.02;

    /// <summary>The same where it is throttled back, as in a level-off.</summary>
    private const double ThrottledSwing = 0.5;

    /// <summary>A leg is throttled back where it shows less than this share of what the climb mostly has.</summary>
    private const double ThrottledShare = 0.8;

    private const double UsualCutbackM = 450;

    private readonly FlownTrack track;
    private readonly AnpFlight aircraft;
    private readonly List<Leg> legs;
    private readonly double usualWeightLb;
    private readonly Flaps flaps;
    private readonly Drag[] drags;
    private readonly TakeOffRatings? ratings;

    /// <summary>For each leg, the thrust over weight of one pound of each engine's corrected thrust.</summary>
    private readonly double[] perLb;

    private ThrustEstimator(FlownTrack track, AnpFlight aircraft)
    {
        this.track = track;
        this.aircraft = aircraft;
        var anp = aircraft.Variant.Aircraft;
        var choice = aircraft.ProfileChoice;
        usualWeightLb = choice.Load.WeightLb
            ?? (track.IsArrival ? anp.UsualLandingWeightLb : AnpProfiles.TakeOffWeightLb(anp, choice.Key.Stage));
        if (usualWeightLb <= 0 || anp.Engines <= 0 || anp.StaticThrustLb <= 0)
        {
            throw new AnpException($"the ANP database lacks the weight or the thrust of {anp.Id}");
        }

        legs = Leg.Of(track, Performance);
        flaps = Flaps.Of(anp, track.IsArrival, legs, usualWeightLb);
        drags = [.. legs.Select(flaps.At)];
        ratings = TakeOffRatings.Of(Performance);
        perLb = [.. legs.Select(leg => anp.Engines * Performance.PressureRatio(leg.HeightFt) / usualWeightLb)];
    }

    private Performance Performance => aircraft.Performance;

    private bool IsWeightListed => aircraft.ProfileChoice.Load.WeightLb is not null;

    /// <exception cref="FlightException">The aircraft's data are too few.</exception>
    public static EstimatedThrust Estimate(FlownTrack track, AnpFlight aircraft, IReadOnlyList<HeardN1> heard) =>
        new ThrustEstimator(track, aircraft).Estimate(heard);

    private EstimatedThrust Estimate(IReadOnlyList<HeardN1> heard)
    {
        var solution =
            !track.IsArrival && ratings is not null && legs.Exists(leg => leg.IsSeen)
                ? FromRatings(ratings)
                : FromPrescribed();

        var weight = Weighing.ShareOfUsual(track.Flight.Details, IsWeightListed, flaps, solution.ClimbOut);
        Uncertain InPounds(Uncertain leg, int i) =>
            new(leg.Value * weight.Value / perLb[i], leg.Sd * weight.Value / perLb[i]);
        var thrusts = new LegThrusts([.. legs.Select(leg => leg.Time)], [.. solution.Legs.Select(InPounds)], weight);

        var span = new Period(legs[0].Period.Start, legs[^1].Period.End);
        List<HeardN1> anchors = aircraft.Variant.Aircraft.IsJet
            ? [.. heard.Where(each => span.Contains(each.Time))]
            : [];
        if (anchors.Count > 0)
        {
            thrusts = Anchors.Apply(thrusts, anchors, track, Performance);
        }

        return new(track, aircraft, span)
        {
            ThrustLb = new(thrusts.Times, [.. legs.Select((leg, i) => WithinLimits(thrusts.Legs[i].Value, leg))]),
            SdLb = new(thrusts.Times, thrusts.TotalSdsLb),
            Told = new(thrusts.Times, solution.Told),
            WeightKg = WeightKg(thrusts.Weight),
            Departure = TakeOffOf(solution.ClimbOut, thrusts.Weight),
            StandIns = [.. StandIns()],
        };
    }

    /// <summary>An arrival is expected to fly its prescribed thrust, and so is a departure without ratings.</summary>
    private Solution FromPrescribed()
    {
        var profile = aircraft.Prescribed.Profile;
        double PrescribedLb(Leg leg) =>
            profile.ThrustAt(track.Path.DistanceAt(leg.Time)) / aircraft.Variant.Aircraft.PowerOf(1);
        double[] expected = OverWeight(PrescribedLb);
        double[] swings = Array.ConvertAll(expected, value =>
            track.IsArrival ? ArrivalSwing : ClimbOut.ShareSd * value
        );
        var solved = BalanceWith(swings, isScaled: false).Solve(expected);
        return new(solved, Told: [.. solved.Select((leg, i) => 1 - Math.Pow(leg.Sd / swings[i], 2))], ClimbOut: null);
    }

    private Solution FromRatings(TakeOffRatings rated)
    {
        double[] takeOff = OverWeight(leg => rated.TakeOffLb(leg.CasKt, leg.HeightFt));
        double[] climb = OverWeight(leg => rated.ClimbLb(leg.CasKt, leg.HeightFt));
        double[] swings = SwingsAbout(climb);
        var balance = BalanceWith(swings, isScaled: true);
        var fit = ClimbOut.Fit(track, legs, balance, takeOff, climb, PrescribedCutbackM());
        double Mixed(int i, double takeOffShare, double climbShare) =>
            Interpolation.Between(climbShare * climb[i], takeOffShare * takeOff[i], fit.BeforeCutback[i]);

        double OfFit(int i)
        {
            double eitherSide = Math.Sqrt(Math.Max(0, fit.BeforeCutback[i] * (1 - fit.BeforeCutback[i])));
            return double.Hypot(
                Mixed(i, fit.TakeOffShare.Sd, fit.ClimbShare.Sd),
                eitherSide * fit.Fall.Value * takeOff[i]
            );
        }

        var solved = balance.Solve([.. legs.Select((_, i) => Mixed(i, fit.TakeOffShare.Value, fit.ClimbShare.Value))]);
        Uncertain[] withShares = [.. solved.Select((leg, i) => leg with { Sd = double.Hypot(leg.Sd, OfFit(i)) })];
        double ToldOf(Uncertain leg, int i) =>
            1 - Math.Pow(leg.Sd / double.Hypot(swings[i], Mixed(i, ClimbOut.ShareSd, ClimbOut.ShareSd)), 2);
        return new(withShares, [.. withShares.Select(ToldOf)], fit);
    }

    /// <summary>A departure holds its rating, but for the legs on which it has plainly left it.</summary>
    private double[] SwingsAbout(double[] climb)
    {
        int[] seen = [.. Enumerable.Range(0, legs.Count).Where(i => legs[i].IsSeen)];
        double[] shares = Array.ConvertAll(seen, i => Balance.Shown(legs[i], drags[i]) / climb[i]);
        double mostly = Math.Min(1, Interpolation.Quantile(shares, 0.75));
        double[] swings = Array.ConvertAll(climb, value => HeldSwing * value);
        for (int k = 0; k < seen.Length; k++)
        {
            // The track's errors cancel between neighbouring legs, so they must be low together.
            int[] around = [.. Enumerable.Range(k - 2, 5).Where(other => other >= 0 && other < seen.Length)];
            double together =
                around.Sum(other => shares[other] * legs[seen[other]].AirDistanceM)
                / around.Sum(other => legs[seen[other]].AirDistanceM);
            if (Math.Max(shares[k], together) < ThrottledShare * mostly)
            {
                swings[seen[k]] = ThrottledSwing * climb[seen[k]];
            }
        }

        return swings;
    }

    /// <summary>Where the prescribed thrust has its largest fall.</summary>
    private double PrescribedCutbackM()
    {
        var profile = aircraft.Prescribed.Profile;
        double[] knotsM =
        [
            .. profile.DistancesM.Where(distanceM => profile.HeightAt(distanceM) >= TakeOff.LowestCutbackM),
        ];
        double FallAfter(int i) => profile.ThrustAt(knotsM[i]) - profile.ThrustAt(knotsM[i + 1]);
        return knotsM.Length < 2
            ? UsualCutbackM
            : profile.HeightAt(knotsM[Enumerable.Range(0, knotsM.Length - 1).MaxBy(FallAfter)]);
    }

    private double[] OverWeight(Func<Leg, double> thrustLb) => [.. legs.Select((leg, i) => thrustLb(leg) * perLb[i])];

    private Balance BalanceWith(double[] swings, bool isScaled) =>
        new(legs, drags, swings, [.. legs.Select(leg => track.Flight.HeightDoubtM(leg.Period.Start))], isScaled);

    private double WithinLimits(double thrustLb, Leg leg)
    {
        double ratedLb = ratings?.TakeOffLb(leg.CasKt, leg.HeightFt) ?? aircraft.Variant.Aircraft.StaticThrustLb;
        return Math.Max(Performance.IdleThrustLb(leg.CasKt, leg.HeightFt), Math.Min(thrustLb, ratedLb));
    }

    private TakeOff TakeOffOf(ClimbOut? fit, Uncertain weight)
    {
        // With more, the share is a quarter or more what was expected before the track was seen.
        const double mostShareSd = ClimbOut.ShareSd / 2;
        if (ratings is null)
        {
            return TakeOff.Unknown(TakeOffRatings.Lack);
        }

        if (
            fit is null
            || fit.TakeOffShare.Sd > mostShareSd
            || !legs.Exists(leg => leg.IsSeen && leg.HeightM < 2 * TakeOff.LowestCutbackM)
        )
        {
            return TakeOff.Unknown("the track shows too little of the take-off");
        }

        double share = fit.TakeOffShare.Value * weight.Value;
        return new(
            ThrustPct: 100 * Math.Min(1, share),
            ThrustSdPct: 100 * double.Hypot(fit.TakeOffShare.Sd * weight.Value, share * weight.Sd),
            CutbackM: fit.ShowsCutback ? track.HeightM(fit.CutbackTime) : null,
            WeightKg(weight),
            Note: fit.ShowsCutback ? "" : TakeOff.NoCutback
        );
    }

    private double WeightKg(Uncertain share) => (IsWeightListed ? 1 : share.Value) * usualWeightLb * Units.KgPerPound;

    private IEnumerable<string> StandIns()
    {
        if (!IsWeightListed)
        {
            yield return "the thrust rests on an estimated weight, for lack of a weight_kg";
        }

        if (!track.KnowsWind)
        {
            yield return "the thrust is estimated in still air, for lack of weather";
        }

        if (flaps.AreUsual)
        {
            yield return $"an airliner's usual drag stands in, since ANP has none for {aircraft.Variant.Aircraft.Id}";
        }
    }

    /// <summary>Each leg's thrust over weight, and how much of the doubt about it the track has taken away.</summary>
    private sealed record Solution(Uncertain[] Legs, double[] Told, ClimbOut? ClimbOut);
}
