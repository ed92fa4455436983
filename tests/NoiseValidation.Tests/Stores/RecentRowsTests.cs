using System.Globalization;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Databases;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Tests.Stores;

/// <summary>A stage must get the same rows from memory as from the store.</summary>
public class RecentRowsTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private static readonly DateOnly Day = new(2025, 6, 2);
    private static readonly ModelId Model = new(Method.Nrm, ModelInputs.Track);

    [Fact]
    public void WhatSqliteWouldChangeIsChangedInMemoryToo() => AssertSameBothWays(url: null);

    [FactNeeding(Need.Postgres)]
    public void WhatPostgresWouldChangeIsChangedInMemoryToo() => AssertSameBothWays(postgres.NewDatabase());

    [Fact]
    public void RowsThatAnotherProcessHasReplacedAreReadAgain()
    {
        using var files = new Scratch();
        using var ours = Store.Open(new(files.Folder, Url: null), create: true);
        using var theirs = Store.Open(new(files.Folder, Url: null), create: true);
        Save(ours, "flights", DayRows.Flights(Day, [FlightCalled("OLD1")]));
        Save(theirs, "flights", DayRows.Flights(Day, [FlightCalled("NEW1")]));
        string Held() => ours.Days.Flights(Day).Single().Details.Flight;

        Assert.Equal("OLD1", Held());
        ours.Days.StageDays();
        Assert.Equal("NEW1", Held());
    }

    [Fact]
    public void RowsThatCouldNotBeStoredAreNotHandedOn()
    {
        using var store = Store.Temporary();
        Save(store, "flights", DayRows.Flights(Day, [FlightCalled("OLD1")]));

        var sameKeyTwice = DayRows.Flights(Day, [FlightCalled("NEW1"), FlightCalled("NEW2")]);
        Assert.ThrowsAny<System.Data.Common.DbException>(() => Save(store, "flights", sameKeyTwice));

        Assert.Equal("OLD1", store.Days.Flights(Day).Single().Details.Flight);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(37)]
    public void ARowIsFoundByItsNumberAmongGaps(int count)
    {
        var random = new Random(count);
        int[] numbers = [.. Enumerable.Range(0, count).Select(index => 3 * index + random.Next(1, 3))];
        var recent = new RecentRows();
        recent.Keep(
            Day,
            DayRows.Flights(Day, [.. numbers.Select(number => FlightCalled("A") with { Number = number })])
        );

        for (int wanted = 0; wanted < 3 * count + 2; wanted++)
        {
            var found = recent.Numbered<FlightRow>(Day, wanted, row => row.FlightNo);

            Assert.Equal(numbers.Where(number => number == wanted), found?.Select(row => row.FlightNo));
        }
    }

    private static void AssertSameBothWays(string? url)
    {
        using var files = new Scratch();
        using var store = Store.Open(new(files.Folder, url is null ? null : new(url, _ => null)), create: true);
        var heard = new NoiseEvent
        {
            Station = "Zwanenburg – é",
            Time = Campaign.Noon,
            SelDb = 80,
            LamaxDb = double.NaN,
            Flags = [EventFlag.Gap, EventFlag.Gap],
            Source = new("", 0),
        };
        var match = new Match
        {
            Number = 1,
            FlightNumber = 1,
            Station = heard.Station,
            ClosestTime = Campaign.Noon + 0.00049,
            HeardTime = Campaign.Noon,
            DistanceM = 1.0 / 3,
            ElevationDeg = -0.0,
            HeightM = 1e-300,
            Event = heard,
            Flags = heard.Flags,
        };
        var comparison = new Comparison
        {
            Day = Day,
            Model = Model,
            MatchNo = 1,
            ModelSelDb = double.NegativeInfinity,
            BankDeg = -0.0,
        };
        Save(store, "flights", DayRows.Flights(Day, [FlightCalled("AAA1") with { Problems = ["a; b", "c", "c"] }]));
        Save(store, "events", DayRows.Events(Day, [heard]));
        Save(store, "correlate", DayRows.Matches(Day, [match]));
        Save(store, Model.Name, DayRows.Comparisons([comparison]));

        var fromMemory = AsText(store.Days);
        store.Days.ForgetRecentRows();

        Assert.Equal(AsText(store.Days), fromMemory);
        Assert.Equal(["a, b", "c"], store.Days.Flights(Day).Single().Problems);
        Assert.Null(store.Days.Comparisons(Day, [Model]).Single().ModelSelDb);
    }

    /// <summary>A record's text shows the sign of a zero, but not the items of a list.</summary>
    private static string[] AsText(DayStore days)
    {
        var flight = days.Flights(Day).Single();
        var heard = days.Events(Day, new(Campaign.Noon, Campaign.Noon + 1)).Single();
        var pass = days.PassRows(Day).Single();
        object?[] parts =
        [
            flight.Details,
            .. flight.Problems,
            heard with
            {
                Flags = [],
            },
            .. heard.Flags,
            pass with
            {
                Flags = [],
            },
            .. pass.Flags,
            days.Matches(Day).Single() with
            {
                Flags = [],
            },
            days.HeardRows(Day).Single(),
            days.Comparisons(Day, [Model]).Single(),
            days.ComparisonOf(Day, Model, matchNo: 1),
            days.ComparisonOf(Day, Model, matchNo: 0),
            days.ComparisonOf(Day, Model, matchNo: 2),
            days.Flight(Day, number: 1).Details,
            days.Match(Day, number: 1) with
            {
                Flags = [],
            },
        ];
        return Array.ConvertAll(parts, part => Convert.ToString(part, CultureInfo.InvariantCulture) ?? "");
    }

    private static Flight FlightCalled(string label) =>
        new()
        {
            Number = 1,
            Details = new()
            {
                Flight = label,
                DestinationKm = double.PositiveInfinity,
                Source = new("", 0),
            },
            Time = Campaign.Noon,
            Path = Trajectory.Unknown(Campaign.Noon),
        };

    private static void Save(Store store, string stage, params RowSet[] rows) =>
        store.Days.Save(
            new()
            {
                Stage = stage,
                Day = Day.ToIso(),
                Output = Digest.Of(rows.Select(table => table.Fingerprint())),
            },
            rows
        );
}
