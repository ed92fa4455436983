namespace NoiseValidation.Tests.Flights;

public class TrackCleaningTests
{
    /// <summary>The departure, with a turn at 3 degrees a second from 100 s to 160 s.</summary>
    private static Point3 Turning(double t)
    {
        const double radius = 80 / (Math.PI / 60);
        double angle = Math.Clamp(t - 100, 0, 60) * Math.PI / 60;
        return t < 100
            ? Scene.Departure(t)
            : new(
                6400 + radius * Math.Sin(angle) - 80 * Math.Max(0, t - 160),
                radius * (1 - Math.Cos(angle)),
                Scene.Departure(t).Z
            );
    }

    private static TrackFix MovedNorth(TrackFix fix, double degrees) =>
        fix with
        {
            Position = fix.Position with { Lat = fix.Position.Lat + degrees },
        };

    private static TrackFix MovedUp(TrackFix fix, double metres) => fix with { AltitudeM = fix.AltitudeM + metres };

    private static double WorstMiss(Flight flight, Func<double, Point3> truth, int from, int to) =>
        Enumerable.Range(from, to - from).Max(t => (Scene.PositionOf(flight, t) - truth(t)).Length);

    [Theory]
    [InlineData(1, 0, 4)]
    [InlineData(4, 8, 24)]
    [InlineData(20, 0, 45)] // straight lines between these fixes would cut 205 m off the turn
    public void TurnsAreNotCut(double step, double noise, double tolerance)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var flight = Assert.Single(Scene.Build(Scene.Fixes(Turning, 0, 260, step, noise, seed)));
            Assert.InRange(WorstMiss(flight, Turning, 60, 240), 0, tolerance);
        }
    }

    [Fact]
    public void SmoothingRemovesMostOfTheNoiseFromTheSpeed()
    {
        var path = Assert.Single(Scene.Build(Scene.Fixes(Scene.Departure, 0, 260, noiseM: 8))).Path;
        var errors = Enumerable.Range(60, 180).Select(t => path.VelocityAt(Campaign.Noon + t).GroundLength - 80);
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0, 1.2);
    }

    [Fact]
    public void OrderRepeatsAndSpikesLeaveThePathAsItWas()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var fixes = Scene.Fixes(Scene.Departure, 0, 260);
            bool atTheEnd = seed % 10 == 0;
            int at = atTheEnd ? fixes.Count - 1 : random.Next(15, 60);
            int length = atTheEnd ? 1 : 1 + seed % 3;
            for (int i = at; i < at + length; i++)
            {
                double size = length == 1 ? 0.005 + 0.05 * random.NextDouble() : 0.1;
                fixes[i] = seed % 2 == 0 ? MovedNorth(fixes[i], size) : MovedUp(fixes[i], size * 30_000);
            }

            TrackFix[] spoilt = [.. fixes, .. fixes[5..10], fixes[12] with { Time = fixes[12].Time + 2 }];
            random.Shuffle(spoilt);
            var notices = new Notices(Period.Always);
            Assert.InRange(WorstMiss(Assert.Single(Scene.Build(spoilt, notices)), Scene.Departure, 50, 250), 0, 3);
            Assert.Equal([6, length], notices.ToList().Select(notice => notice.Occurrences));
        }
    }

    [Fact]
    public void NoPathIsDrawnAcrossALongGap()
    {
        var flight = Assert.Single(Scene.Build([.. Scene.Fixes(Turning, 0, 80), .. Scene.Fixes(Turning, 200, 260)]));
        Assert.Equal(
            [Coverage.Observed, Coverage.Missing, Coverage.Observed],
            ((int[])[70, 140, 210]).Select(t => flight.Path.CoverageAt(Campaign.Noon + t))
        );
    }

    [Fact]
    public void PressureAltitudeWithoutWeatherIsMarked()
    {
        var fixes = Scene
            .Fixes(Scene.Departure, 0, 200)
            .Select(fix => fix with { Reference = AltitudeReference.Pressure });
        Assert.Contains("no pressure", Assert.Single(Scene.Build(fixes)).HeightProblem);
    }

    [Fact]
    public void AnAircraftReportedOnTheGroundWhileFlyingIsNotPutThere()
    {
        var fixes = Scene
            .Fixes(Scene.Arrival, 0, 310)
            .Select(fix =>
                fix.AltitudeM < 120 ? fix with { AltitudeM = 0, Reference = AltitudeReference.OnGround } : fix
            );
        Assert.Equal(Scene.Arrival(278).Z, Scene.PositionOf(Assert.Single(Scene.Build(fixes)), 278).Z, 12.0);
    }
}
