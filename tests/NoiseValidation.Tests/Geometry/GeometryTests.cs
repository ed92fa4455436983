using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Formats.Coordinates;

namespace NoiseValidation.Tests.Geometry;

public class GeometryTests
{
    [Fact]
    public void ADegreeHasItsTabulatedLength()
    {
        // WGS 84 at 45 degrees: 111,132 m for a degree of latitude and 78,847 m for one of longitude.
        var plane = new LocalPlane(new(45, 10));
        Assert.Equal(11_113.2, plane.ToLocal(new(45.1, 10)).Y, 0.3);
        Assert.Equal(7884.7, plane.ToLocal(new(45, 10.1)).X, 0.3);
    }

    [Fact]
    public void TheFarSideOfTheEarthStaysFarAway() =>
        Assert.True(Scene.Plane.ToLocal(new(-52, -175)).GroundLength > 1e7);

    [FactNeeding(Need.Shared)]
    public void RdNewMeetsTheCheckPoints() =>
        Assert.All(CsvRow.Load(Surroundings.Shared("reference/rd-new.csv")), point =>
            Assert.InRange(
                new LocalPlane(new(point.Number("lat"), point.Number("lon")))
                    .ToLocal(RdNew.ToGeo(point.Number("rd_x"), point.Number("rd_y")))
                    .GroundLength,
                0,
                0.5
            )
        );

    [Theory]
    [InlineData(1000, 1013.25, 15, 0, 1000)]
    [InlineData(1000, 1013.25, 15 - 0.0065 * 400, 400, 600)]
    [InlineData(0, 1023.25, 15, 0, 82.8)] // 8.3 m for each hectopascal
    [InlineData(1000, 1013.25, -15, 0, 895.9)] // in proportion to the absolute temperature
    public void PressureAltitudeBecomesHeight(
        double altitude,
        double qnh,
        double temperature,
        double elevation,
        double height
    ) => Assert.Equal(height, StandardAtmosphere.HeightAboveAirport(altitude, qnh, temperature, elevation), 0.3);

    [Fact]
    public void EmissionTimeSolvesTheStraightPassInClosedForm()
    {
        const double c = 340,
            v = 80,
            h = 300;
        var sound = new SoundPath(Scene.Level(0, h, v).Path, default, c);
        for (double heard = -40; heard < 40; heard += 3.3)
        {
            double emitted =
                (c * c * heard - Math.Sqrt(c * c * v * v * heard * heard + (c * c - v * v) * h * h)) / (c * c - v * v);
            Assert.Equal(emitted, sound.EmittedAt(heard), 1e-3);
        }
    }
}
