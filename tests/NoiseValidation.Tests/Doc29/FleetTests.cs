using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Doc29;

/// <summary>The whole of ANP 2.2 with a supplement, against the types that fly at Schiphol.</summary>
public class FleetTests(ITestOutputHelper output)
{
    private static readonly Lazy<AnpDatabase> Loaded = new(() =>
        AnpFiles.At(Surroundings.Shared("data/anp/v2.2-fleet"), Surroundings.Shared("data/anp/supplement")).Load()
    );

    private static AnpDatabase Fleet => Loaded.Value;

    [TheoryNeeding(Need.Shared)]
    [InlineData(-10)]
    [InlineData(15)]
    [InlineData(36)]
    public void EveryProfileIsFlownOrHasANamedGapInItsData(double temperatureC)
    {
        var day = FlightConditions.Reference with { Air = Air.Standard with { TemperatureC = temperatureC } };
        int flown = 0;
        foreach (var aircraft in Fleet.Aircraft.Values)
        {
            Assert.All(aircraft.Gaps.Values, gap => Assert.Matches("has no |is not tabulated by thrust", gap));
            foreach (var key in Operations.AtRunway.SelectMany(aircraft.FlyableKeys))
            {
                var profile = AnpProfiles.Build(aircraft, key, day);
                Assert.True(profile.HeightAt(profile.IsArrival ? -5000 : 10_000) > 100, $"{aircraft.Id} {key}");
                flown++;
            }
        }

        output.WriteLine(
            $"{flown} profiles are flown, and {Fleet.Aircraft.Values.Sum(aircraft => aircraft.Gaps.Count)} have a gap"
        );
        Assert.True(flown > 700, $"{flown}");
    }

    [FactNeeding(Need.Shared)]
    public void NearlyAllOfSchipholsEventsAreOfATypeThatLandsAndTakesOff()
    {
        var types = CsvRow
            .Load(Surroundings.Shared("data/schiphol-2025-03/aircraft.csv"))
            .ToDictionary(row => row["icao24"], row => row["typecode"], StringComparer.OrdinalIgnoreCase);
        var events = CsvRow.Load(Surroundings.Shared("data/schiphol-2025-03/sensornet-events.csv"));

        var grounded = events
            .CountBy(row => types.GetValueOrDefault(row["hex_s"], ""))
            .Where(type => !Flies(type.Key))
            .ToList();

        output.WriteLine($"Of {events.Count} events these do not fly: {string.Join(" ", grounded)}");
        Assert.InRange(grounded.Sum(type => type.Value), 1, 0.05 * events.Count);
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("A320", "V2527-A5", "A320-232", 0, "")]
    [InlineData("A320", "CFM56-5B4/P", "A320-211", 0, "")]
    [InlineData("A320", "", "A320-211", 0, "CFM engines stand in for the A320's unknown ones")]
    [InlineData(
        "A321",
        "CFM56-5B3",
        "A321-232",
        0,
        "ANP's A321-232 stands in for the A321 with CFM engines, which it lacks"
    )]
    [InlineData("A333", "Rolls-Royce Trent 772B-60", "A330-343", 0, "")]
    [InlineData("B738", "", "737800", 0, "")]
    [InlineData("B739", "", "737800", 1.2, "ANP's 737800 +1.2 dB stands in for the B739 (EASA 2018)")]
    [InlineData("A20N", "LEAP-1A26", "A320-211", -6.7, "ANP's A320-211 -6.7 dB stands in for the A20N (EASA 2018)")]
    [InlineData("A20N", "PW1127G-JM", "A320-232", -3.5, "ANP's A320-232 -3.5 dB stands in for the A20N (EASA 2018)")]
    [InlineData("B39M", "", "7378MAX", 0, "ANP's 7378MAX stands in for the B39M, with no adjustment at hand")]
    public void TheTypeAndTheEngineChooseTheAircraft(
        string type,
        string engine,
        string id,
        double adjustmentDb,
        string standIns
    )
    {
        var variant = Fleet.For(
            new()
            {
                Flight = "F",
                Type = type,
                Engine = engine,
                Operation = Operation.Departure,
            }
        );

        Assert.Equal(
            (id, adjustmentDb, standIns),
            (variant.Aircraft.Id, variant.AdjustmentDb, Reasons.Join(variant.StandIns))
        );
    }

    [FactNeeding(Need.Shared)]
    public void EasasFiguresAreUsedExactlyWhereTheSubstituteIsAnotherAircraft()
    {
        var rows = CsvRow
            .Load(Surroundings.Shared("data/anp/substitutions-2018.csv"))
            .FindAll(row => row["anp"].Length > 0);

        Assert.All(rows, row =>
        {
            static double? Figure(string cell) =>
                cell.Length == 0 ? null : double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture);

            var choice = Assert.Single(Fleet.Types[row["type"]], choice => choice.Id == row["anp"]);
            var expected = choice.IsSubstitute
                ? (Figure(row["departure_db"]), Figure(row["arrival_db"]))
                : (null, null);
            Assert.Equal(expected, (choice.DepartureDb, choice.ArrivalDb));
        });
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData(0, 0)]
    [InlineData(140, 1000)]
    [InlineData(250, 8000)]
    public void EveryJetsThrustRisesSmoothlyWithItsFanSpeed(double casKt, double heightFt)
    {
        foreach (var jet in Fleet.Aircraft.Values.Where(aircraft => aircraft is { IsJet: true, StaticThrustLb: > 0 }))
        {
            var performance = new Performance(jet, FlightConditions.Reference);
            for (double n1Pct = 18; n1Pct < 110; n1Pct += 0.25)
            {
                double ratio =
                    FanThrust.At(performance, n1Pct + 0.25, casKt, heightFt).ThrustLb
                    / FanThrust.At(performance, n1Pct, casKt, heightFt).ThrustLb;
                double exponent = Math.Log(ratio) / Math.Log(1 + 0.25 / n1Pct);
                Assert.True(exponent is > 0.99 and < 4.01, $"{jet.Id} at {n1Pct} %: {exponent}");
            }
        }
    }

    [FactNeeding(Need.Shared)]
    public void ADash8OnTheGlidePathIsNamedAsOutsideItsNarrowTables()
    {
        string receivers = "receiver,x_m,y_m,z_m\nfar,-12000,0,1.2\nnear,-4000,0,1.2\n";
        using var files = new Scratch();

        var outcome = Tool.Run(
                "predict",
                "--method",
                "doc29",
                "--anp",
                Surroundings.Shared("data/anp/v2.2-fleet"),
                "--aircraft",
                "DH8D",
                "--operation",
                "arrival",
                "--profile",
                "DEFAULT",
                "--receivers",
                files.Write("at.csv", receivers)
            )
            .Succeeded();

        Assert.Contains("outside its NPD table at far, near", outcome.Error);
        Assert.All(outcome.Rows, row => Assert.InRange(row.Number("sel_db"), 50, 90));
    }

    private static bool Flies(string type)
    {
        try
        {
            foreach (var operation in Operations.AtRunway)
            {
                var flight = new FlightDetails
                {
                    Flight = "F",
                    Type = type,
                    Operation = operation,
                };
                var aircraft = Fleet.For(flight).Aircraft;
                AnpFlight.NoiseOf(aircraft, operation);
                AnpProfileChoice.For(aircraft, flight).Build(aircraft, FlightConditions.Reference);
            }

            return true;
        }
        catch (AnpException)
        {
            return false;
        }
    }
}
