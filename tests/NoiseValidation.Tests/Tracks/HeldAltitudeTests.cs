namespace NoiseValidation.Tests.Tracks;

/// <summary>Altitudes that stand still and then jump, against the path that was flown.</summary>
public class HeldAltitudeTests
{
    private const double FootM = 0.3048;

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(1000, 0.5)]
    [InlineData(500, 0)]
    [InlineData(500, 0.5)]
    public void ALandingInCoarseStepsIsRebuiltWhetherTheyAreCutOrRounded(double stepFt, double rounding)
    {
        double stepM = stepFt * FootM;
        var fixes = Scene
            .Fixes(Scene.Arrival, 0, 290)
            .Select(fix => fix with { AltitudeM = stepM * Math.Floor(fix.AltitudeM / stepM + rounding) });

        var flight = Assert.Single(Scene.Build(fixes));

        // A change comes within two seconds of the middle between its fixes, on a glide of 3.7 m/s.
        Assert.All([100, 150, 200], seconds =>
            Assert.Equal(Scene.Arrival(seconds).Z, Scene.PositionOf(flight, seconds).Z, 7.5)
        );
    }

    [Fact]
    public void ATakeOffInCoarseStepsStaysWithinItsDoubt()
    {
        const double stepM = 1000 * FootM;
        var fixes = Scene
            .Fixes(Scene.Departure, 44, 280)
            .Select(fix => fix with { AltitudeM = stepM * Math.Floor(fix.AltitudeM / stepM) });

        var flight = Assert.Single(Scene.Build(fixes));

        Assert.All(flight.FixTimes.Zip(flight.HeightDoubtsM), fix =>
            Assert.Equal(Scene.Departure(fix.First - Campaign.Noon).Z, flight.Path.PositionAt(fix.First).Z, fix.Second)
        );
    }

    [Theory]
    [InlineData(1, 10)]
    [InlineData(4, 20)]
    [InlineData(5, 60)]
    public void StaleAltitudesAreRebuilt(double stepS, double staleS)
    {
        Point3 Stale(double seconds) =>
            Scene.Arrival(seconds) with
            {
                Z = Scene.Arrival(staleS * Math.Floor(seconds / staleS)).Z,
            };

        var flight = Assert.Single(Scene.Build(Scene.Fixes(Stale, 0, 290, stepS)));

        Assert.All([55, 115, 235, 275], seconds =>
            Assert.Equal(Scene.Arrival(seconds).Z, Scene.PositionOf(flight, seconds).Z, 2.0)
        );
    }

    [Theory]
    [InlineData(1, 25)]
    [InlineData(4, 100)]
    [InlineData(12, 100)]
    [InlineData(30, 25)]
    public void ALevelSegmentThatWasFlownIsLeftAlone(double stepS, double resolutionFt)
    {
        double stepM = resolutionFt * FootM;
        Point3 Flown(double seconds)
        {
            double heightM = Scene.Arrival(seconds < 140 ? Math.Min(140, seconds + 90) : seconds).Z;
            return Scene.Arrival(seconds) with { Z = stepM * Math.Round(heightM / stepM) };
        }

        Assert.Empty(Assert.Single(Scene.Build(Scene.Fixes(Flown, 0, 290, stepS))).HeightDoubtsM);
    }

    [Fact]
    public void AnEventWhoseLevelIsThenUncertainIsLeftOut()
    {
        using var campaign = Campaign.Small(extra: "[models]\nrun = ['nrm-track']");
        var lines = File.ReadAllLines(campaign.Files["tracks/1.csv"]);
        string Cut(string line)
        {
            int last = line.LastIndexOf(',') + 1;
            return $"{line[..last]}{300 * Math.Floor(double.Parse(line[last..], System.Globalization.CultureInfo.InvariantCulture) / 300)}";
        }

        campaign.Files.Write("tracks/1.csv", string.Join('\n', [lines[0], .. lines.Skip(1).Select(Cut)]));

        var rows = campaign.Ran().Rows("comparisons");
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Contains("in coarse steps", row["excluded"]));
    }
}
