using NoiseValidation.Analysis.Catalog;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.League;
using NoiseValidation.Tests.Statistics;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Measured;

public class LeagueTests(ITestOutputHelper output)
{
    private static readonly SimulatedList Plain = new(Days: 6, FlightsPerDay: 150);

    [Fact]
    public void TypesAreComparedAtTheSameStationInTheSameHour()
    {
        var types = Rows(Plain.Judge(1), LeagueBy.Type);

        Assert.All(types, row => Assert.Equal(SimulatedList.TypesDb[row.Name], OverA320(types, row), 0.4));
        Assert.Equal(0, types.Sum(row => row.N * row.SelDb ?? 0) / types.Sum(row => row.N), 1e-6);
        Assert.Equal(["B763", "B738", "A320", "A20N"], types.Select(row => row.Name));
    }

    /// <summary>The quietest station misses three quarters of the A20N's passes.</summary>
    [Fact]
    public void QuietPassesThatTheMonitorsMissAreAllowedFor()
    {
        var runs = Enumerable
            .Range(0, 10)
            .Select(seed => Rows((Plain with { ThresholdDb = 66 }).Judge(seed), LeagueBy.Type))
            .ToList();

        double Mean(Func<LeagueRow, double?> dbOf) =>
            runs.Average(types =>
                dbOf(types.Single(row => row.Name == "A20N")) - dbOf(types.Single(row => row.Name == "A320")) ?? 0
            );

        double asHeardDb = Mean(row => row.SelDb - row.MissedDb);
        output.WriteLine($"as heard {asHeardDb:0.00} dB, allowed for {Mean(row => row.SelDb):0.00}");
        Assert.InRange(asHeardDb, -3.4, -2);
        Assert.Equal(-4, Mean(row => row.SelDb), 0.4);
    }

    [Fact]
    public void AnAirlineIsHeldAgainstTheOthersOfItsTypesAndAnAirframeAgainstItsOwnFleet()
    {
        var planted = Plain with
        {
            Days = 12,
            PlantedDb = (flight, _) => (flight.Airline == "AL0" ? 1.5 : 0) + (flight.Airframe == "B738-AL0-2" ? 3 : 0),
        };

        var found = planted.Judge(1);

        var airline = Rows(found, LeagueBy.Airline)[0];
        var airframes = Rows(found, LeagueBy.Airframe);
        Assert.Equal(("AL0", Standing.Louder), (airline.Name, airline.Finding));
        Assert.Equal(1.5 + 3.0 / 20, airline.SelDb ?? 0, 0.25);
        Assert.Equal("B738-AL0-2", Assert.Single(airframes, row => row.Finding == Standing.Louder).Name);
        Assert.Equal(3, airframes[0].SelDb ?? 0, 0.8);
        Assert.All(airframes, row => Assert.Null(row.Rise));
    }

    /// <summary>Of three kinds of finding, each may be false in one run of twenty.</summary>
    [Fact]
    public void WhereNothingDiffersFewAreNamedAndTheIntervalsHold()
    {
        var runs = Enumerable.Range(0, 40).Select(seed => Plain.Judge(seed).Rows<LeagueRow>()).ToList();

        double Covered(LeagueBy by, Func<List<LeagueRow>, LeagueRow, double> truthOf) =>
            runs.SelectMany(
                    rows => rows.Where(row => row.By == by && row.SelDb is not null),
                    (rows, row) => (row, TruthDb: truthOf(rows, row))
                )
                .Average(each => each.row.CiLowDb <= each.TruthDb && each.TruthDb <= each.row.CiHighDb ? 1.0 : 0);

        static double OfType(List<LeagueRow> rows, LeagueRow row)
        {
            var types = rows.FindAll(each => each.By == LeagueBy.Type);
            return SimulatedList.TypesDb[row.Name]
                - types.Sum(each => each.N * SimulatedList.TypesDb[each.Name]) / types.Sum(each => each.N);
        }

        double[] covered =
        [
            Covered(LeagueBy.Type, OfType),
            Covered(LeagueBy.Airline, (_, _) => 0),
            Covered(LeagueBy.Airframe, (_, _) => 0),
        ];
        int named = runs.Count(rows =>
            rows.Exists(row =>
                row.By != LeagueBy.Type && (row.Rise is not null || row.Finding is Standing.Louder or Standing.Quieter)
            )
        );
        output.WriteLine(
            $"covered {string.Join(", ", covered.Select(share => $"{share:P1}"))}; named in {named} of {runs.Count}"
        );
        Assert.All(covered, share => Assert.InRange(share, 0.9, 1));
        Assert.InRange(named, 0, 0.15 * runs.Count);
    }

    [Theory]
    [InlineData(30, 15, 2)]
    [InlineData(70, 35, 7)]
    public void AnAirframeThatHasBecomeLouderIsNamedWithItsDay(int days, int since, int withinDays)
    {
        var planted = new SimulatedList(days, FlightsPerDay: 120)
        {
            PlantedDb = (flight, day) => flight.Airframe == "A320-AL1-0" && day >= since ? 3 : 0,
        };

        var risen = Assert.Single(planted.Judge(1).Rows<LeagueRow>(), row => row.Rise is not null);

        Assert.Equal("A320-AL1-0", risen.Name);
        Assert.Equal(3, risen.RiseDb ?? 0, 1.0);
        Assert.Equal(Findings.FirstDay.DayNumber + since, risen.Rise?.Since.DayNumber ?? 0, (double)withinDays);
    }

    [Fact]
    public void TypesOfOneClassMeasureApartUnlessTheTablesAllowForIt()
    {
        var found = Plain.Judge(1);
        TypeGroup[] GroupsOf(string type, Operation operation) =>
            type is "A320" or "A20N"
                ? [new(Method.Nrm, "one", 0), new(Method.Doc29, "adjusted", SimulatedList.TypesDb[type])]
                : [];

        var groups = new Conclusions(
            AllFindings.List,
            found.Tally,
            found.Scope with
            {
                GroupsOf = GroupsOf,
            }
        ).Rows<LeagueGroup>();

        Assert.Equal(
            [("one", Likeness.Apart), ("adjusted", Likeness.Alike)],
            groups.Select(row => (row.ModelClass, row.Finding))
        );
        Assert.Equal(4, groups[0].SpreadDb, 0.4);
    }

    [FactNeeding(Need.Shared)]
    public void BogotasTypesAgreeWithAnIndependentFitAndItsOutagesAreFound()
    {
        using var campaign = Campaign.Shared("bogota-2022-12").Ran();

        var types = campaign
            .Rows("league")
            .Where(row => row["by"] == "type")
            .ToDictionary(row => (row["operation"], row["name"]));
        var misses = (
            from row in CsvRow.Load(Surroundings.Shared("data/bogota-2022-12/expected.csv"))
            from column in (string[])["sel_db", "lamax_db"]
            select Math.Abs(
                types[(row["operation"], row["type"])].Number(column)
                    - types[(row["operation"], "A320")].Number(column)
                    - row.Number(column)
            )
        ).ToList();
        output.WriteLine($"at most {misses.Max():0.00} dB off");
        Assert.InRange(Interpolation.Quantile(misses, 0.9), 0, 0.4);
        Assert.InRange(misses.Max(), 0, 1);
        Assert.Equal(
            ["F010", "F027"],
            campaign
                .Rows("monitor_levels")
                .Where(row => row["period"] == "all" && row["outages"].Length > 0)
                .Select(row => row["station"])
        );
        Assert.Contains("Which types, airlines and airframes are loud?", campaign.Report);
    }

    private static List<LeagueRow> Rows(Conclusions found, LeagueBy by) =>
        found.Rows<LeagueRow>().FindAll(row => row.By == by);

    private static double OverA320(List<LeagueRow> types, LeagueRow row) =>
        row.SelDb - types.Single(each => each.Name == "A320").SelDb ?? double.NaN;
}
