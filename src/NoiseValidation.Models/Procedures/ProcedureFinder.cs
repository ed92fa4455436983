using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Procedures;

/// <summary>
/// Tells which profile a departure flew (Hooijmeijer 6.3). Weight and derated thrust stretch a climb without changing
/// its procedure, so the speed is compared by height, and the height by distance only after a stretch has been allowed
/// for.
/// </summary>
internal sealed class ProcedureFinder(NrmTables nrm, AnpDatabase? anp)
{
    /// <summary>
    /// Procedures differ from a little under the lowest cutback to a little over the usual acceleration height.
    /// </summary>
    /// <remarks><see cref="ProcedureStatus.ClimbNotSeen"/> quotes this height and the next.</remarks>
    public const double LowestM = 180;

    public const double HighestM = 1050;

    private const double StepM = 30;

    // The misfits that weigh alike.
    private const double SpeedScaleMps = 3;
    private const double HeightScaleM = 60;

    // A profile whose misfit is within this factor of the best's, and this much more, cannot be told from it.
    private const double AlikeFactor = 1.2;
    private const double AlikeMargin = 0.1;

    /// <summary>The speed at this many of the lowest heights comes from weight and wind, and is taken off.</summary>
    private const int OffsetHeights = 3;

    // A profile is searched for the heights this far from the runway, in these steps.
    private const double SearchM = 60_000;
    private const double SearchStepM = 50;

    private static readonly double[] HeightsM =
    [
        .. Enumerable.Range(0, (int)((HighestM - LowestM) / StepM) + 1).Select(i => LowestM + i * StepM),
    ];

    public ProcedureFit Fit(Flight flight, double runwayHeightM, WeatherPeriod? weather, double elevationM)
    {
        var fit = new ProcedureFit { FlightNo = flight.Number, Declared = flight.Details.Procedure };
        double headwindMps = FlightConditions.HeadwindOf(flight, weather);
        var day = new FlightConditions(Air.At(weather, elevationM), headwindMps);
        var candidates = ProcedureCandidates.For(flight.Details, day, nrm, anp);
        if (!candidates.AreSeveral)
        {
            return fit with { Status = ProcedureStatus.TooFewProfiles };
        }

        if (ClimbTimes(flight, runwayHeightM) is not { } times)
        {
            return fit with { Status = ProcedureStatus.ClimbNotSeen };
        }

        var misfits = candidates
            .Profiles.Select(candidate => MisfitOf(candidate, flight.Path, times))
            .Where(misfit => double.IsFinite(misfit.Total))
            .OrderBy(misfit => misfit.Total)
            .ToList();
        if (misfits.Count == 0)
        {
            return fit with { Status = ProcedureStatus.NoProfileHighEnough };
        }

        var best = misfits[0];
        fit = fit with
        {
            Declared = candidates.Declared ?? fit.Declared,
            Flown = best.Name,
            SpeedMisfitMps = best.SpeedMps,
            HeightMisfitM = best.HeightM,
        };
        if (misfits.Find(misfit => misfit.Name == candidates.Declared) is not { } declared)
        {
            bool declaresOne = flight.Details.Procedure.Length > 0;
            return fit with { Status = declaresOne ? ProcedureStatus.DeclaredNotAtHand : ProcedureStatus.NoneDeclared };
        }

        return declared.Total <= AlikeFactor * best.Total + AlikeMargin
            ? fit with
            {
                Flown = declared.Name,
                Status = ProcedureStatus.AsDeclared,
            }
            : fit with
            {
                Status = ProcedureStatus.NotAsDeclared,
            };
    }

    /// <summary>When the flight first reached each height. Null unless a sound track shows them all.</summary>
    private static double[]? ClimbTimes(Flight flight, double runwayHeightM)
    {
        var path = flight.Path;
        double HeightAt(double time) => path.PositionAt(time).Z - runwayHeightM;
        bool IsSeen(double time) => !double.IsNaN(time) && path.CoverageAt(time) == Coverage.Observed;

        double[] times = FirstAt(HeightsM, HeightAt, path.StartTime, path.EndTime, step: 1);
        bool isSound = flight.Problems.Count == 0 && flight.HeightProblem.Length == 0;
        return isSound && times.All(IsSeen) ? times : null;
    }

    /// <summary>NaN for a profile that does not reach every height.</summary>
    private static Misfit MisfitOf(CandidateProfile candidate, Trajectory path, double[] times)
    {
        var profile = candidate.Profile;
        double[] distancesM = FirstAt(HeightsM, profile.HeightAt, from: 0, SearchM, SearchStepM);

        // The speed, height by height.
        double FasterBy(double time, double distanceM) =>
            path.VelocityAt(time).GroundLength - profile.SpeedAt(distanceM);
        double[] fasterMps = [.. times.Zip(distancesM, FasterBy)];
        double offsetMps = fasterMps.Take(OffsetHeights).Average();
        double speedMps = RootMeanSquare(fasterMps.Select(faster => faster - offsetMps));

        // The height, with the profile stretched to meet the flight at the lowest and the highest.
        double startM = path.DistanceAt(times[0]);
        double stretch = (path.DistanceAt(times[^1]) - startM) / (distancesM[^1] - distancesM[0]);
        double HigherBy(double time, double heightM) =>
            heightM - profile.HeightAt(distancesM[0] + (path.DistanceAt(time) - startM) / stretch);
        return new(candidate.Name, speedMps, HeightM: RootMeanSquare(times.Zip(HeightsM, HigherBy)));
    }

    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Average(value => value * value));

    /// <summary>
    /// Where a rising function first reaches each of some ascending values; NaN if it never does, or starts above it.
    /// </summary>
    private static double[] FirstAt(double[] values, Func<double, double> function, double from, double to, double step)
    {
        double[] found = Array.ConvertAll(values, _ => double.NaN);
        double before = function(from);
        int next = values.Count(value => value <= before);
        for (double x = from; x < to && next < values.Length; x += step)
        {
            double after = function(x + step);
            for (; next < values.Length && after >= values[next]; next++)
            {
                found[next] = x + step * (values[next] - before) / (after - before);
            }

            before = after;
        }

        return found;
    }

    /// <summary>The root mean square differences between a flight and a profile.</summary>
    private sealed record Misfit(string Name, double SpeedMps, double HeightM)
    {
        public double Total => double.Hypot(SpeedMps / SpeedScaleMps, HeightM / HeightScaleM);
    }
}
