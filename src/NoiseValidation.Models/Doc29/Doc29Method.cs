using System.Buffers;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Segments;

namespace NoiseValidation.Models.Doc29;

/// <summary>ECAC Doc 29's single-event method.</summary>
/// <remarks>
/// A measurement's window changes only the SEL: for a level pass, 10 dB down takes off 0.4 dB. LAmax is Doc 29's own.
/// </remarks>
internal sealed class Doc29Method : INoiseMethod<AnpFlight>, IMappingMethod<AnpFlight>
{
    public const string Caveat =
        "Doc 29 is implemented from public implementations of it, and meets ECAC's reference SELs and profiles. "
        + "Those cases do not test LAmax or bank angle.";

    /// <summary>A flown height within this of the runway is a roll.</summary>
    private const double RollingM = 3;

    /// <summary>A step that covers less ground than this has no direction, and is left out.</summary>
    private const double ShortestStepM = 0.01;

    public PathDetail Detail => new(StepS: 1, IsBanked: true);

    public Prediction Hear(FinishedFlight<AnpFlight> flight, Flyover flyover)
    {
        double[]? absorptionDb = flyover.KnowsAbsorption ? flight.Aircraft.AbsorptionCorrectionDb : null;
        var answer = absorptionDb is not null
            ? flight.Description
            : flight.Description.With(
                "the NPD tables' own absorption stands in, for lack of weather or a spectral class"
            );
        return WithLevels(answer, flight.Path, flyover, OnTheDay(flight.Aircraft.Noise, flyover.Air, absorptionDb));
    }

    public IProfile WithinTable(IProfile profile, AnpFlight aircraft) =>
        profile is AnpProfile points ? aircraft.Noise.Held(points) : profile;

    public string NameOf(AnpFlight aircraft) => aircraft.Variant.Aircraft.Id;

    public FlightSound Sound(WholeFlight flight, AnpFlight aircraft, Course course)
    {
        bool isArrival = flight.Profile.IsArrival;
        Point3 InnerEnd(Segment segment) => isArrival ? segment.End.Position : segment.Start.Position;
        var segments = course.SeenPart(Segmentation.Build(flight), InnerEnd, isArrival);
        var kernel = SegmentKernel.For(segments, OnTheDay(aircraft.Noise, course.Air, course.KnowsAbsorption));
        return new(kernel, [segments[0].Start.Position, .. segments.Select(segment => segment.End.Position)]);
    }

    /// <summary>The tables with the air's impedance, and with its absorption if asked.</summary>
    public static NoiseData OnTheDay(NoiseData noise, Air air, bool absorption) =>
        OnTheDay(noise, air, absorption ? noise.AbsorptionCorrectionDb(air) : null);

    /// <param name="absorptionDb">At each of the tables' distances; null to keep their own.</param>
    private static NoiseData OnTheDay(NoiseData noise, Air air, double[]? absorptionDb)
    {
        double impedanceDb = Corrections.Impedance(air);
        return absorptionDb is null
            ? noise.Plus(impedanceDb)
            : noise.Plus(Array.ConvertAll(absorptionDb, db => db + impedanceDb));
    }

    /// <summary>
    /// Doc 29 gives only a whole event's SEL. Cut into segments of a second, each one's share of it is the level
    /// history that its finite-segment correction assumes, and that can be cut as a measurement is.
    /// </summary>
    private static Prediction WithLevels(Prediction answer, FlightPath path, Flyover flyover, NoiseData noise)
    {
        var nodes = path.Span;
        List<int> starts = new(nodes.Length);

        // The segments are the largest of what an event allocates, so their array serves again.
        var segments = ArrayPool<Segment>.Shared.Rent(nodes.Length);
        for (int i = 0; i < nodes.Length - 1; i++)
        {
            if ((nodes[i + 1].Position - nodes[i].Position).GroundLength > ShortestStepM)
            {
                segments[starts.Count] = SegmentBetween(nodes[i], nodes[i + 1], flyover);
                starts.Add(i);
            }
        }

        var levels = SegmentKernel.EachAt(segments.AsSpan(0, starts.Count), flyover.Microphone, noise);
        ArrayPool<Segment>.Shared.Return(segments);

        double speedOfSoundMps = SoundPath.SpeedOfSoundIn(flyover.Weather);
        double lamaxDb = double.NegativeInfinity;
        var steps = new LevelStep[levels.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly var from = ref nodes[starts[i]];
            ref readonly var to = ref nodes[starts[i] + 1];
            double start = from.HeardAt(flyover.Microphone, speedOfSoundMps);
            double end = to.HeardAt(flyover.Microphone, speedOfSoundMps);
            double durationS = Math.Max(1e-9, Math.Abs(end - start));
            steps[i] = new(start, end, levels[i].SelDb - Decibels.FromEnergy(durationS), from.CoverageUpTo(to));
            if (Math.Abs(from.Time - flyover.ClosestTime) < LevelHistory.PeakSearchS)
            {
                lamaxDb = Math.Max(lamaxDb, levels[i].LamaxDb);
            }
        }

        return answer with
        {
            History = new(steps),
            LamaxDb = lamaxDb,
        };
    }

    private static Segment SegmentBetween(in PathNode from, in PathNode to, Flyover flyover)
    {
        bool rolling = Math.Max(from.Position.Z, to.Position.Z) < flyover.RunwayHeightM + RollingM;
        double speedMps = (to.Position - from.Position).GroundLength / (to.Time - from.Time);
        double lowestM = flyover.RunwayHeightM + Segment.LowestM;

        SegmentEnd End(in PathNode node)
        {
            var position = node.Position with { Z = rolling ? lowestM : Math.Max(lowestM, node.Position.Z) };
            return new(position, speedMps, node.Thrust, BankRad: rolling ? 0 : node.BankRad);
        }

        bool arrival = flyover.Flight.Details.Operation == Operation.Arrival;
        return new(End(from), End(to), Segment.KindOf(rolling, arrival));
    }
}
