using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Tests.Doc29;

/// <summary>ECAC's flight performance cases: Doc 29, Volume 3, Part 2.</summary>
public class ReferenceProfileTests
{
    [FactNeeding(Need.Shared)]
    public void EveryPointOfEveryCaseIsMet()
    {
        string folder = Surroundings.Shared("reference/doc29-part2");
        var database = AnpFiles.At(Path.Combine(folder, "anp")).Load();
        var expected = CsvRow.Load(Path.Combine(folder, "expected-profiles.csv")).ToLookup(row => row["case"]);
        var cases = CsvRow.Load(Path.Combine(folder, "cases.csv"));

        Assert.Equal(19, cases.Count);
        Assert.All(cases, each =>
        {
            var key = new ProfileKey(
                Words.Parse<Operation>(each["operation"]),
                each["profile"].ToUpperInvariant(),
                "1"
            );
            var points = AnpProfiles.Fly(new(database.Aircraft[each["aircraft"]], DayOf(each)), key, AnpLoad.Usual);
            Assert.Equal(expected[each["case"]].Count(), points.Length);
            Assert.All(expected[each["case"]].Zip(points), pair => AssertMeets(pair.First, pair.Second));
        });
    }

    private static FlightConditions DayOf(CsvRow given)
    {
        double qnhHpa = given.Number("qnh_inhg") / 29.92 * StandardAtmosphere.PressureHpa;
        double pressureHpa = StandardAtmosphere.AirportPressureHpa(
            qnhHpa,
            given.Number("elevation_ft") * Units.MetresPerFoot
        );
        return new(
            new Air(given.Number("temperature_c"), HumidityPct: 70, pressureHpa),
            given.Number("headwind_kt") * Units.MpsPerKnot
        );
    }

    private static void AssertMeets(CsvRow expected, PerformancePoint point)
    {
        bool meets =
            Math.Abs(point.DistanceFt - expected.Number("distance_ft")) <= 15
            && Math.Abs(point.HeightFt - expected.Number("height_ft")) <= 1
            && Math.Abs(point.TasKt - expected.Number("tas_kt")) <= 0.1
            && Math.Abs(point.ThrustLb - expected.Number("corrected_net_thrust_lb")) <= 1;
        Assert.True(meets, $"Case {expected["case"]}, point {expected["point"]}: {point}");
    }
}
