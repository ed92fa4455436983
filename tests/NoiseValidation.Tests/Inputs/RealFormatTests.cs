using System.Text.Json;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

/// <summary>The expected values were read from the files with other tools.</summary>
public class RealFormatTests
{
    private static readonly InputOptions Meter = new() { Station = "M", TimeZone = "UTC" };

    private static List<TrackFix> Fixes(string name, InputOptions? options = null)
    {
        var read = InputKinds.Tracks.FromShared($"data/formats/tracks/{name}", options);
        Assert.Empty(read.Rejected);
        return read.Records;
    }

    private static void AssertFix(TrackFix fix, string flight, double time, double lat, double lon, double altitudeM)
    {
        Assert.Equal(flight, fix.Flight);
        Assert.Equal(time, fix.Time, 0.001);
        Assert.Equal(0, Math.Abs(lat - fix.Position.Lat) + Math.Abs(lon - fix.Position.Lon), 2e-7);
        Assert.Equal(altitudeM, fix.AltitudeM, 0.001);
    }

    [FactNeeding(Need.Shared)]
    public void OpenSkyFixesHaveThePositionsOwnTime()
    {
        var polled = Fixes("opensky-polls/opensky_20250601_0612.csv");
        AssertFix(polled[0], "WZZ62HP", 1748757483, 52.1768, 4.2448, 10370.82);
        Assert.Equal((AltitudeReference.OnGround, "484fff"), (polled[1].Reference, polled[1].Address));
        Assert.All((string[])["0627", "0642", "0657"], time =>
            Assert.NotEmpty(Fixes($"opensky-polls/opensky_20250601_{time}.csv"))
        );
        var byGeoid = new InputOptions { Altitude = AltitudeDatum.Ellipsoid, GeoidM = 43 };
        Assert.Equal(10576.56 - 43, Fixes("opensky-polls/opensky_20250601_0612.csv", byGeoid)[0].AltitudeM, 0.001);
        AssertFix(Fixes("opensky-history.csv.gz")[0], "TRA051", 1527699598.707, 52.4174652, 6.0554504, 1828.8);
        var aircraft = InputKinds.Flights.FromShared("data/formats/tracks/opensky-aircraft.csv").Records[0];
        Assert.Equal(("icao24:004014", "B772"), (aircraft.Flight, aircraft.Type));
    }

    [FactNeeding(Need.Shared)]
    public void TrafficReadsbAndTheFeedAreInFeet()
    {
        var zurich = Fixes("traffic-zurich.json.gz");
        AssertFix(zurich[0], "EDW229", 1571948485, 47.4560495, 8.5780687, 1475 * 0.3048);
        Assert.Equal(10, zurich.DistinctBy(fix => fix.Flight).Count());
        AssertFix(Fixes("traffic-noisy-takeoff.json.gz")[1], "AFR181L", 1573493736.08, 47.4566431, 8.5550924, 0);
        var trace = Fixes("readsb-trace.json");
        AssertFix(trace[1], "DAL1812", 1738703622.619 + 8.96, 16.795675, -88.045513, 32000 * 0.3048);
        Assert.Equal(
            (2500, "B739", true),
            (trace.Count, trace[0].Type, trace.Exists(fix => fix.Reference == AltitudeReference.OnGround))
        );
        Assert.Superset(
            new HashSet<string> { "DAL1615", "DAL2927", "DAL2418" },
            trace.Select(fix => fix.Flight).ToHashSet()
        );
        AssertFix(Fixes("fr24-feed-departure.csv")[0], "fr24-feed-departure", 1546322842, 52.31103, 4.75491, 0);
    }

    [FactNeeding(Need.Shared)]
    public void AsterixRecordsEqualTheirDecodedReferences()
    {
        Reading.Refuses(() => Fixes("cat062cat065.raw"), "Set date");
        var raw = Fixes("cat062cat065.raw", new() { Date = new(2025, 6, 2) }).OrderBy(fix => fix.Time).ToList();
        var expected = JsonDocument
            .Parse(File.ReadAllText(Surroundings.Shared("data/formats/tracks/cat062cat065_expected.json")))
            .RootElement;
        double Value(int record, string item, string field) =>
            expected.GetProperty($"packet[{record}]['{item}']").GetProperty(field).GetProperty("val").GetDouble();
        Assert.Equal((2, "B738", "3c0a55"), (raw.Count, raw[1].Type, raw[1].Address));
        Assert.All([0, 1], i =>
            AssertFix(
                raw[i],
                i == 0 ? "track 4980" : "SXD4723",
                Campaign.Noon - 43_200 + Value(i, "I070", "ToT"),
                Value(i, "I105", "Lat"),
                Value(i, "I105", "Lon"),
                Value(i, "I135", "CTBA") * 0.3048
            )
        );
    }

    [FactNeeding(Need.Shared)]
    public void CapturedAsterixRecordsEqualTheirDecodedReferences()
    {
        var captured = Fixes("cat_062_065.pcap");
        Assert.Equal(2, captured.Count);
        Assert.All(
            captured.Zip(File.ReadLines(Surroundings.Shared("data/formats/tracks/cat_062_065_json.txt"))),
            pair =>
            {
                var record = JsonDocument.Parse(pair.Second).RootElement.GetProperty("CAT062");
                double Field(string item, string field) => record.GetProperty(item).GetProperty(field).GetDouble();
                AssertFix(
                    pair.First,
                    record.GetProperty("I380").GetProperty("ID").GetProperty("ACID").ToString().Trim(),
                    Reading.Utc("2014-02-25T00:00Z") + Field("I070", "ToT"),
                    Field("I105", "Lat"),
                    Field("I105", "Lon"),
                    Field("I135", "CTBA") * 0.3048
                );
            }
        );
    }

    [FactNeeding(Need.Shared)]
    public void MetersStampTheirSecondsDifferently()
    {
        var nti = InputKinds.Levels.FromShared("data/formats/levels/nti-xl2.txt", Meter);
        Assert.Equal(186, nti.Records.Count);
        Assert.Empty(nti.Rejected);
        Assert.Equal(Reading.Utc("2016-06-28T20:05:08Z"), nti.Records[0].Second);
        Assert.Equal((30.8, 39.8), (nti.Records[1].LevelDb, nti.Records[^1].LevelDb));

        var larson = InputKinds.Levels.FromShared("data/formats/levels/larson-davis-821.csv", Meter);
        Assert.Equal(46, larson.Records.Count);
        Assert.Empty(larson.Rejected);
        Assert.Equal(Reading.Utc("2024-11-20T16:00:14Z"), larson.Records[0].Second);
        Assert.Equal(46.2, larson.Records[0].LevelDb);

        Reading.Refuses(
            () => InputKinds.Levels.FromShared("data/formats/levels/nti-xl2.txt", Meter with { Station = null }),
            "Set station"
        );
    }

    [FactNeeding(Need.Shared)]
    public void AWorkbookIsReadBySheetAndColumnNames()
    {
        var options = new InputOptions
        {
            TimeZone = "America/Bogota",
            Columns = new Dictionary<string, string>
            {
                ["station"] = "NMT",
                ["time"] = "Event max time",
                ["sel_db"] = "SEL OACI",
                ["lamax_db"] = "Leq max 1sec",
                ["type"] = "FIS Aircraft type",
            },
        };
        Reading.Refuses(
            () => InputKinds.Events.FromShared("data/formats/events/bogota.xlsx", options),
            "Set sheet",
            "\"DATOS\", \"DIURNO\""
        );
        var first = InputKinds
            .Events.FromShared("data/formats/events/bogota.xlsx", options with { Sheet = "datos" })
            .Records[0];
        Assert.Equal(
            ("F001", Reading.Utc("2022-12-04T10:11:55Z"), 74.79, 61.95, "B788", 2),
            (first.Station, first.Time, first.SelDb, first.LamaxDb, first.Type, first.Source.Line)
        );
    }

    [FactNeeding(Need.Shared)]
    public void WeatherComesInSiUnits()
    {
        var metars = InputKinds.Weather.FromShared("data/formats/weather/iem-metar.txt").Records;
        Assert.Equal(
            (Reading.Utc("2024-03-01T00:00Z"), 150.0, 0.0),
            (metars[0].Period.Start, metars[0].WindFromDeg, metars[0].RainMm)
        );
        Assert.Equal(
            [3, 1030.5, 2.6],
            new[] { metars[0].TemperatureC, metars[0].PressureHpa, metars[0].WindMps }.Select(value =>
                Math.Round(value ?? 0, 1)
            )
        );

        // The tabulated vapour pressures at -10 and 3 °C.
        Assert.Equal(100 * 2.865 / 7.581, metars[0].HumidityPct ?? 0, 0.2);

        // The hourly report of 17:52 has a trace, which also covers the dry reports before it.
        Assert.Equal(0.025, new WeatherSeries(metars).At(Reading.Utc("2024-03-01T17:41Z"))?.RainMm);

        var sounding = InputKinds.Layers.FromShared("data/formats/weather/wyoming-sounding.csv").Records;
        Assert.Equal(
            (0, 265, 20.2, 20.6),
            (sounding[0].HeightM, sounding[1].HeightM, sounding[1].TemperatureC, Math.Round(sounding[1].Wind.Length, 6))
        );

        var zipped = InputKinds.Weather.FromShared("data/formats/weather/uurgeg_240_2021-2030.zip").Records;
        Assert.Equal(Reading.Utc("2021-01-01T00:00Z"), zipped[0].Period.Start);
        Assert.Subset(
            zipped.Select(row => row with { Source = default }).ToHashSet(),
            InputKinds
                .Weather.FromShared("data/schiphol-2025-03/uurgeg_240.txt")
                .Records.Select(row => row with { Source = default })
                .ToHashSet()
        );
    }
}
