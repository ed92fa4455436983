using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Acoustics.Waves;
using NoiseValidation.Analysis.Selection;
using NoiseValidation.Models.Engines;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>A flight that passed a station, with what the station measured of it.</summary>
internal sealed record HeardPass(Flight Flight, Match Match, NoiseEvent Measured);

/// <summary>What a thrust source knows of a pass, or without a match of the whole flight.</summary>
internal delegate IThrust ThrustOfPass(Flight flight, Match? match);

/// <summary>
/// Calculates one match with one model, over the measurement's own window, and decides whether it counts.
/// </summary>
internal sealed class EventComparer(
    Model model,
    DateOnly day,
    Airport airport,
    WeatherSeries weather,
    Soundings soundings,
    SelectionRules selection,
    EngineTable engines,
    MonitorRecord gains,
    ThrustOfPass thrustOf
)
{
    /// <summary>
    /// More of the calculated energy than this from where the path is unknown excludes the comparison.
    /// </summary>
    private const double MostMissingShare = 0.05;

    /// <summary>Less than this from where the path was not observed is not worth naming: it is 0.02 dB.</summary>
    private const double NegligibleShare = 0.005;

    /// <summary>How far under its maximum the usual SEL runs.</summary>
    private const double UsualDepthDb = 10;

    /// <summary>The middle of a pass stands for the whole if both its ends lie this far under its maximum.</summary>
    private const double EnoughDepthDb = 14;

    /// <summary>
    /// The middle of a pass reaches this far either way, and a second more for every so many metres of distance.
    /// </summary>
    private const double LeastReachS = 25;
    private const double MetresPerReachS = 18;

    /// <summary>The share of an event's duration that can lie on one side of the closest approach.</summary>
    private const double MostOnOneSide = 0.7;

    private readonly Dictionary<Station, Point3> microphones = airport.Sites.ToDictionary<Station, Station, Point3>(
        site => site,
        airport.Microphone,
        ReferenceEqualityComparer.Instance
    );

    /// <summary>The passes are compared on all cores, and the results keep their order.</summary>
    public Comparison[] CompareAll(IReadOnlyList<HeardPass> passes) => model.Fields.Calculate(passes, Compare);

    public bool WasFittedOn(Match match) => model.FittedOn.Any(scope => scope.Covers(match.Station, day));

    /// <summary>The level over time that <see cref="CompareAll"/> rests on, with a physical method's bands.</summary>
    public LevelHistory? History(Flight flight, Match match, NoiseEvent measured)
    {
        var pass = Placed(flight, match);
        return pass.RunwayHeightM is null
            ? null
            : Predict(FlyoverOf(pass, measured) with { KeepsBands = true }, thrustOf(flight, match)).History;
    }

    /// <summary>
    /// The 10 dB-down window needs only the middle of a pass. If that turns out not to reach well under it, the whole
    /// pass is calculated.
    /// </summary>
    private Prediction PredictEnough(PlacedPass pass, NoiseEvent measured, IThrust thrust, FieldOrders? orders)
    {
        var match = pass.Match;
        double middleS = LeastReachS + match.DistanceM / MetresPerReachS;
        double neededS = measured.Window switch
        {
            SelWindow.Unknown or SelWindow.TenDbDown => middleS,
            SelWindow.Duration => Math.Max(middleS, MostOnOneSide * measured.DurationS ?? 0),
            SelWindow.Threshold or SelWindow.Whole => Flyover.FullReachS,
            _ => throw new ArgumentOutOfRangeException(nameof(measured)),
        };
        double reachS = Math.Min(Flyover.FullReachS, Math.Ceiling(neededS));
        var flyover = FlyoverOf(pass, measured) with { Orders = orders };
        var prediction = Predict(flyover with { ReachS = reachS }, thrust);
        bool fallsShort =
            reachS < Flyover.FullReachS
            && prediction.History is { Steps: [var first, .., var last] } middle
            && Math.Max(first.LevelDb, last.LevelDb) > middle.Around(match.HeardTime, 0).LamaxDb - EnoughDepthDb;
        return fallsShort ? Predict(flyover, thrust) : prediction;
    }

    private Prediction Predict(Flyover flyover, IThrust thrust) =>
        model.Method.Flyover.Predict(flyover, model.Id.Inputs.Path, thrust);

    private Flyover FlyoverOf(PlacedPass pass, NoiseEvent measured) =>
        new(
            pass.Flight with
            {
                Details = engines.Fitted(pass.Flight.Details),
            },
            pass.RunwayHeightM ?? 0,
            pass.Microphone,
            pass.Match.ClosestTime,
            weather.At(measured.Time)
        )
        {
            ElevationM = airport.ElevationM,
            Station = pass.Station,
            Sounding = soundings.At(measured.Time),
            KnowsCourse = pass.KnowsCourse,
        };

    private PlacedPass Placed(Flight flight, Match match)
    {
        var site = airport.SiteAt(match.Station, match.HeardTime);
        return PlacedPass.Of(airport, flight, match, site, microphones[site]);
    }

    private Comparison Compare(HeardPass heard, FieldOrders? orders)
    {
        var (flight, match, measured) = heard;
        var hour = weather.At(measured.Time);
        var pass = Placed(flight, match);
        List<Exclusion> exclusions =
        [
            .. selection.Exclusions(flight.Details, match, hour),
            .. match.Flags.Select(flag => new Exclusion(Filter.Measurement, $"measurement: {flag}")),
            .. flight
                .Problems.Concat(TrackProblems(flight, match))
                .Select(problem => new Exclusion(Filter.Track, problem)),
        ];
        List<string> standIns = [.. flight.StandIns];
        if (gains.GainDb(match.Station, measured.Time) is not 0 and var gainDb)
        {
            standIns.Add($"the measured levels have the {gainDb:+0.0#;-0.0#} dB of the monitor's record");
        }

        if (WasFittedOn(match))
        {
            standIns.Add("the calibration was fitted on this day at this station, which flatters it");
        }

        var circumstances = new Comparison
        {
            Day = day,
            Model = model.Id,
            MatchNo = match.Number,
            TemperatureC = hour?.TemperatureC,
            HumidityPct = hour?.HumidityPct,
            WindMps = hour?.WindMps,
            WindAlongMps = pass.WindAlongMps(hour),
            BankDeg = pass.BankDeg,
            AirspeedMps = pass.AirspeedMps(hour),
        };
        var calculated = pass.RunwayHeightM is null
            ? circumstances
            : Calculated(circumstances, pass, measured, orders, new(exclusions, standIns));
        return calculated.ExcludedFor(exclusions) with { StandIns = Reasons.Join(standIns) };
    }

    /// <param name="remarks">Whatever excludes the comparison or stands in is added to these.</param>
    private Comparison Calculated(
        Comparison circumstances,
        PlacedPass pass,
        NoiseEvent measured,
        FieldOrders? orders,
        Remarks remarks
    )
    {
        var (exclusions, standIns) = remarks;
        var match = pass.Match;
        var thrust = thrustOf(pass.Flight, match);
        var prediction = PredictEnough(pass, measured, thrust, orders);
        bool isPrescribedN1 = thrust.N1Pct is null && prediction.PrescribedN1Pct is not null;
        var comparison = circumstances with
        {
            ModelClass = prediction.Class,
            ModelProfile = prediction.Profile,
            ModelPower = prediction.Power,
            PrescribedHeightM = prediction.PrescribedHeightM + pass.RunwayHeightM,
            N1Pct = thrust.N1Pct ?? prediction.PrescribedN1Pct,
            N1Source = isPrescribedN1 ? FanSpeedSource.Profile : thrust.N1Source,
        };
        standIns.AddRange([.. prediction.StandIns, .. thrust.StandIns]);
        if (prediction.History is not { } history)
        {
            exclusions.Add(
                prediction.Problem.Length > 0 ? new(Filter.Model, prediction.Problem) : new(Filter.Thrust, thrust.Lack)
            );
            return comparison;
        }

        if (prediction.OutsideTableDb > Prediction.MostOutsideTableDb)
        {
            exclusions.Add(
                new(Filter.Model, $"the level lies more than {Prediction.MostOutsideTableDb} dB outside its NPD table")
            );
        }

        if (comparison.TemperatureC is null)
        {
            standIns.Add("the speed of sound is that at 15 °C, for lack of weather");
        }

        // A threshold is on the monitor's own scale, so it moves with the corrected levels.
        double? thresholdDb = pass.Station.ThresholdDb + gains.GainDb(match.Station, measured.Time);
        if (OverWindow(history, match, measured, thresholdDb, standIns) is not { } exposure)
        {
            exclusions.Add(
                new(Filter.Measurement, "its SEL runs over a threshold, but the station has no threshold_db")
            );
            return comparison with
            {
                ModelLamaxDb = prediction.LamaxDb ?? history.Around(match.HeardTime, UsualDepthDb).LamaxDb,
            };
        }

        if (exposure.MissingShare > MostMissingShare)
        {
            exclusions.Add(new(Filter.Track, "the track does not cover the whole event"));
        }
        else if (exposure.MissingShare + exposure.ExtendedShare > NegligibleShare)
        {
            standIns.Add(
                exposure.ExtendedShare > exposure.MissingShare
                    ? "the track is carried on to the runway, which it stops short of"
                    : "a straight line stands in for the path at the edge of the event"
            );
        }

        return comparison with
        {
            ModelSelDb = exposure.SelDb,
            OtherWindowSelDb = OverOtherWindow(history, match, measured)?.SelDb,
            ModelLamaxDb = prediction.LamaxDb ?? exposure.LamaxDb,
        };
    }

    /// <summary>The model's history, cut as the measurement was. Null where that cannot be done.</summary>
    private static Exposure? OverWindow(
        LevelHistory history,
        Match match,
        NoiseEvent measured,
        double? thresholdDb,
        List<string> standIns
    )
    {
        if (measured.Window == SelWindow.Unknown)
        {
            standIns.Add("the vendor's SEL is assumed to run 10 dB down (set sel_window)");
        }

        if (measured.Window == SelWindow.Duration)
        {
            standIns.Add(
                "the vendor's SEL is taken to run over its listed duration, since its near events last too long for 10 dB down (set sel_window)"
            );
        }

        return measured.Window switch
        {
            SelWindow.Unknown or SelWindow.TenDbDown => history.Around(match.HeardTime, UsualDepthDb),
            SelWindow.Whole => history.Around(match.HeardTime, double.PositiveInfinity),
            SelWindow.Threshold => OverThreshold(history, match.HeardTime, measured, thresholdDb),
            SelWindow.Duration => history.Lasting(match.HeardTime, measured.DurationS ?? 0),
            _ => throw new ArgumentOutOfRangeException(nameof(measured)),
        };
    }

    /// <summary>As in <see cref="Comparison.OtherWindowSelDb"/>. Null where the window is known.</summary>
    private static Exposure? OverOtherWindow(LevelHistory history, Match match, NoiseEvent measured) =>
        measured.Window switch
        {
            SelWindow.Unknown => history.Around(match.HeardTime, double.PositiveInfinity),
            SelWindow.Duration => history.Around(match.HeardTime, UsualDepthDb),
            SelWindow.TenDbDown or SelWindow.Threshold or SelWindow.Whole => null,
            _ => throw new ArgumentOutOfRangeException(nameof(measured)),
        };

    /// <summary>
    /// As far under the model's maximum as the threshold is under the measured one. A model that is 2 dB too quiet then
    /// comes out 2 dB too quiet, where the threshold itself would also shorten its event.
    /// </summary>
    private static Exposure? OverThreshold(
        LevelHistory history,
        double heardTime,
        NoiseEvent measured,
        double? triggerDb
    )
    {
        if (triggerDb is not { } thresholdDb)
        {
            return null;
        }

        double depthDb = measured.LamaxDb is { } lamaxDb
            ? Math.Max(0, lamaxDb - thresholdDb)
            : history.DepthForSelOver(heardTime, measured.SelDb - thresholdDb);
        return history.Around(heardTime, depthDb);
    }

    /// <summary>
    /// Between two fixes, an aircraft that turns or changes its climb gently strays by a t1 t2 / 2 from the line
    /// through them.
    /// </summary>
    private static bool IsTooCoarse(Flight flight, Match match)
    {
        const double gentleMps2 = 0.3;
        const double mostShareOfDistance = 0.25;
        int next = ~Array.BinarySearch(flight.FixTimes, match.ClosestTime);
        if (next <= 0 || next >= flight.FixTimes.Length)
        {
            return false;
        }

        double sinceFixS = match.ClosestTime - flight.FixTimes[next - 1];
        double untilFixS = flight.FixTimes[next] - match.ClosestTime;
        return gentleMps2 * sinceFixS * untilFixS / 2 > mostShareOfDistance * match.DistanceM;
    }

    private IEnumerable<string> TrackProblems(Flight flight, Match match)
    {
        if (IsTooCoarse(flight, match))
        {
            yield return "the track is too coarse for a station this near";
        }

        if (model.Id.Inputs.UsesFlownHeight && HeightDoubt.LevelDb(flight, match) >= HeightDoubt.MostDb)
        {
            yield return $"its altitudes are stale or in coarse steps, which leaves the level uncertain by {HeightDoubt.MostDb} dB or more";
        }

        if (flight.HeightProblem.Length > 0 && model.Id.Inputs.UsesFlownHeight)
        {
            yield return flight.HeightProblem;
        }
    }

    private sealed record Remarks(List<Exclusion> Exclusions, List<string> StandIns);
}
