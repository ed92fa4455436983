using MathNet.Numerics.Distributions;
using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Analysis.Correlation;
using NoiseValidation.Analysis.Events;

namespace NoiseValidation.Tests.Events;

public class CorrelationTests
{
    private static NoiseEvent Listed(double time) =>
        new()
        {
            Station = "A",
            Time = time,
            SelDb = 85,
            Source = default,
        };

    internal static List<Match> Correlate(IReadOnlyList<Flight> flights, params IReadOnlyList<NoiseEvent> events)
    {
        var correlator = new Correlator(flights, Scene.NoWeather, new());
        return correlator.Correlate(new("A", events, []), correlator.Passes(default, Period.Always), _ => true);
    }

    /// <summary>At 1,361 m the closest approach is heard 4 s late.</summary>
    [Theory]
    [InlineData(14.9, true)]
    [InlineData(-14.9, true)]
    [InlineData(15.1, false)]
    [InlineData(-15.1, false)]
    public void TheWindowIsCentredOnWhenTheClosestApproachIsHeard(double offset, bool matched)
    {
        var match = Assert.Single(Correlate([Scene.Level(1000, 1361)], Listed(1004 + offset)));
        Assert.Equal(matched ? MatchStatus.Matched : MatchStatus.NoEvent, match.Status);
    }

    [Fact]
    public void AllCandidatesAreWeighedTogether()
    {
        // The first event is nearer to the second flight, but only the first flight has no other.
        var matches = Correlate([Scene.Level(1000, 60), Scene.Level(1020, 60, number: 2)], Listed(1012), Listed(1033));
        Assert.Equal(
            [(MatchStatus.Matched, 1012), (MatchStatus.Matched, 1033)],
            matches.Select(match => (match.Status, match.Event?.Time ?? 0))
        );
    }

    [Fact]
    public void TheAssignmentEqualsAnExhaustiveSearch()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            double[] Times() => [.. Enumerable.Range(0, random.Next(6)).Select(_ => 90 * random.NextDouble()).Order()];
            double[] passes = Times();
            double[] events = Times();
            double[] worth = [.. passes.Select(_ => 10 + random.NextDouble())];
            var search = new ExhaustiveSearch(passes, events, worth);

            int[] solved = Assignment.Solve(passes, events, ExhaustiveSearch.MaxOffsetS, (pass, _) => worth[pass]);
            Assert.Equal(search.Best(0, []), solved.Select((given, pass) => search.Score(pass, given)).Sum(), 1e-4);
            Assert.Distinct(solved.Where(given => given != Assignment.None));
        }
    }

    [Theory]
    [InlineData(5, 300, true)]
    [InlineData(5, 2500, false)]
    [InlineData(90, 0, false)]
    public void ASecondAircraftMakesTheEventAmbiguousIfItIsHeard(double later, double aside, bool ambiguous)
    {
        var second = Scene.Level(1000 + later, 400, asideM: aside, number: 2);
        var matches = Correlate([Scene.Level(1000, 400), second], Listed(1001));
        Assert.Equal(ambiguous ? MatchStatus.Ambiguous : MatchStatus.Matched, matches[0].Status);
    }

    [Fact]
    public void AVendorsEventIsNotGivenToADistantPass()
    {
        var match = Assert.Single(Correlate([Scene.Level(1000, 400, asideM: 2200)], Listed(1006)));
        Assert.Equal(MatchStatus.TooFarForList, match.Status);
    }

    [Fact]
    public void RoadTrafficIsFlaggedAndWaveringIsNot()
    {
        var random = new Random(7);
        List<Match> raised = [];
        List<Match> clean = [];
        for (int day = 0; day < 8; day++)
        {
            var scene = new Roadside(random);
            var heard = Correlate(scene.Flights, Roadside.Events(time => scene.Aircraft(time) + scene.Cars(time)));
            foreach (var (match, alone) in heard.Zip(Roadside.Events(scene.Aircraft)))
            {
                if (!Roadside.HasCar(match.FlightNumber))
                {
                    clean.Add(match);
                }
                else if (match.Event?.SelDb > alone.SelDb + 1)
                {
                    raised.Add(match);
                }
            }
        }

        static double FlaggedShare(List<Match> matches) => matches.Average(match => match.Flags.Count > 0 ? 1.0 : 0);
        Assert.InRange(raised.Count, 40, 110);
        Assert.InRange(FlaggedShare(raised), 0.95, 1);
        Assert.InRange(FlaggedShare(clean), 0, 0.03);
    }

    [Fact]
    public void ACarAloneIsNotTakenForTheAircraft()
    {
        var car = EventDetector.Detect(
            EventDetectorTests.Series(t => 1e7 * Math.Exp(-Math.Abs(t - 605) / 1.5)),
            null,
            new()
        );
        Assert.Equal([EventFlag.WrongDuration], Assert.Single(Correlate([Scene.Level(600, 1500)], car)).Flags);
    }

    private sealed class ExhaustiveSearch(double[] passes, double[] events, double[] worth)
    {
        public const double MaxOffsetS = 15;

        public double Score(int pass, int given)
        {
            if (given == Assignment.None)
            {
                return 0;
            }

            double offset = (passes[pass] - events[given]) / MaxOffsetS;
            return Math.Abs(offset) > 1 ? double.NegativeInfinity : worth[pass] - offset * offset;
        }

        /// <summary>The highest total for this pass and those after it.</summary>
        public double Best(int pass, int[] taken)
        {
            if (pass == passes.Length)
            {
                return 0;
            }

            var choices = Enumerable.Range(0, events.Length).Except(taken).Append(Assignment.None);
            return choices.Max(given => Score(pass, given) + Best(pass + 1, [.. taken, given]));
        }
    }

    /// <summary>
    /// A flight every five minutes, whose level wavers. A car passes at about the same time as every third.
    /// </summary>
    private sealed class Roadside
    {
        private const int Seconds = 12_600;
        private const double IntervalS = 300;

        private readonly double[] carTimes;
        private readonly double[] waversDb = new double[Seconds];

        public Roadside(Random random)
        {
            Flights =
            [
                .. Enumerable
                    .Range(1, 40)
                    .Select(i => Scene.Level(IntervalS * i, 500 + 300 * random.NextDouble(), number: i)),
            ];
            carTimes =
            [
                .. Flights
                    .Where(flight => HasCar(flight.Number))
                    .Select(flight => flight.Time - 8 + 20 * random.NextDouble()),
            ];
            double waverDb = 0;
            for (int second = 0; second < Seconds; second++)
            {
                waverDb = 0.5 * waverDb + Normal.Sample(random, 0, 0.7);
                waversDb[second] = waverDb;
            }
        }

        public Flight[] Flights { get; }

        public static bool HasCar(int flightNumber) => flightNumber % 3 == 0;

        public static List<NoiseEvent> Events(Func<double, double> energy) =>
            EventDetector.Detect(EventDetectorTests.Series(energy, seconds: Seconds), null, new());

        /// <summary>The energy of a monopole with absorption, which is not the law that the check assumes.</summary>
        public double Aircraft(double time)
        {
            var nearest = Flights[Math.Clamp((int)Math.Round(time / IntervalS) - 1, 0, Flights.Length - 1)];
            var sound = new SoundPath(nearest.Path, default, 340.3);
            double distanceM = sound.LineOfSight(sound.EmittedAt(time)).Length;
            return Decibels.ToEnergy(133 - 20 * Math.Log10(distanceM) - 0.004 * distanceM + waversDb[(int)time]);
        }

        public double Cars(double time) => carTimes.Sum(car => 4e7 * Math.Exp(-Math.Abs(time - car) / 1.5));
    }
}
