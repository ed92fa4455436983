namespace NoiseValidation.Tests.Tracks;

public sealed class BriskClimbTests
{
    /// <summary>
    /// Its rate of climb swings between 2 and 22 m/s each 40 s, as a light jet's does around its acceleration.
    /// </summary>
    [Fact]
    public void GoodAltitudesOfABriskClimbAreFollowedAndNotTakenForNoise()
    {
        static Point3 Brisk(double seconds)
        {
            double climbingS = Math.Max(0, seconds - 40);
            double heightM = 12 * climbingS - 10 * 40 / Math.Tau * Math.Sin(Math.Tau * climbingS / 40);
            return Scene.Departure(seconds) with { Z = heightM };
        }

        var fixes = Scene
            .Fixes(Brisk, from: 40, to: 240)
            .ConvertAll(fix => fix with { AltitudeM = 7.62 * Math.Round(fix.AltitudeM / 7.62) });
        var flight = Assert.Single(Scene.Build(fixes));

        // One step of the altimeter.
        Assert.All(Enumerable.Range(48, 180), second =>
            Assert.Equal(Brisk(second).Z, Scene.PositionOf(flight, second).Z, 7.62)
        );
    }
}
