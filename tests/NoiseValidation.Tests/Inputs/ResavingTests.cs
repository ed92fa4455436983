using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using NodaTime;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

public partial class ResavingTests
{
    private static readonly DateTimeZone Dutch = DateTimeZoneProviders.Tzdb["Europe/Amsterdam"];

    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["gzip"] = text => Packed(text, stream => new GZipStream(stream, CompressionLevel.Fastest)),
        ["zip"] = Zipped,
        ["byte-order mark"] = text => [.. Encoding.UTF8.Preamble, .. Utf8(text)],
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],

        ["Dutch Excel"] = AsDutchExcel,
        ["tabs"] = text => Utf8(text.Replace(',', '\t')),
        ["titles and empty rows"] = text => Utf8("Export of Monday, by hand\n\n" + text.Replace("\n", "\n,,\n\n")),
        ["padding and capitals"] = text =>
            Utf8((text[..text.IndexOf('\n')].ToUpperInvariant() + text[text.IndexOf('\n')..]).Replace(",", " , ")),
        ["quotes"] = text => Utf8($"\"{text.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\r\n\"")}\""),
        ["Unix seconds"] = text => Utf8(Retimed(text, time => $"{time.ToUnixTimeSeconds()}")),
        ["Unix milliseconds"] = text => Utf8(Retimed(text, time => $"{time.ToUnixTimeMilliseconds()}")),
        ["Excel serials"] = text => Utf8(Retimed(text, time => $"{Local(time).ToOADate()}")),
        ["month first"] = text =>
            Utf8(Retimed(text, time => Local(time).ToString("M/d/yyyy h:mm:ss tt", CultureInfo.InvariantCulture))),
        ["Parquet"] = text => Exported(text, "parquet"),
        ["JSON"] = text => Exported(text, "json"),
        ["JSON in UTF-16"] = text =>
            [
                .. Encoding.Unicode.Preamble,
                .. Encoding.Convert(Encoding.UTF8, Encoding.Unicode, Exported(text, "json")),
            ],
    };

    public static TheoryData<string> Names => [.. Ways.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EachPlainLayoutReadsTheSame(string way)
    {
        foreach (var sample in Samples.Plain.Values)
        {
            Assert.Equal(RecordsAsText(sample, Utf8(sample.Text)), RecordsAsText(sample, Ways[way](sample.Text)));
        }
    }

    [Theory]
    [InlineData("2025-03-29T23:00Z")]
    [InlineData("2025-10-25T22:00Z")]
    public void LocalTimeHoldsAcrossAClockChange(string start)
    {
        double[] times = [.. Enumerable.Range(0, 40).Select(i => Reading.Utc(start) + 431 * i)];
        string text = "station,time,sel_db\n" + string.Concat(times.Select(time => $"A,{UnixTime.ToIso(time)},80.5\n"));
        var read = InputKinds.Events.From(Reading.File(AsDutchExcel(text)), new() { TimeZone = Dutch.Id });
        Assert.Equal(times, read.Records.Select(each => each.Time));
    }

    [Fact]
    public void WhatAFileCannotSettleNamesItsSetting()
    {
        Reading.Refuses(
            () => InputKinds.Events.From("station,time,sel_db\nA,02-06-2025 12:00:01,80\n", new() { TimeZone = "UTC" }),
            "line 2",
            "date_order"
        );
        Reading.Refuses(
            () => InputKinds.Events.From("station,time,sel_db\nA,2025-06-02 12:00:01,80\n"),
            "Set timezone"
        );
        Reading.Refuses(() => InputKinds.Tracks.From(Samples.Others["lvnl"].Text), "feet or metres", "altitude_unit");
        Reading.Refuses(
            () =>
                InputKinds.Tracks.From(Samples.Others["lvnl"].Text, new() { AltitudeUnit = AltitudeUnit.FlightLevel }),
            "Set altitude "
        );
        Reading.Refuses(
            () => InputKinds.Weather.From(Samples.Others["metar"].Text.Replace("12:25", "14:25")),
            "Set timezone"
        );
    }

    [FactNeeding(Need.Shared)]
    public void TheSimulatedCampaignFromADutchExcelGivesTheSameStatistics()
    {
        using var original = Campaign.Simulated();
        using var resaved = new Campaign();
        resaved.Files.CopyFrom(Surroundings.Shared("data/simulated"));
        foreach (string path in Directory.GetFiles(resaved.Files.Folder, "*.csv", SearchOption.AllDirectories))
        {
            File.WriteAllBytes(path, AsDutchExcel(File.ReadAllText(path)));
        }

        resaved.Files.Edit("pipeline.toml", text => text.Replace("[[input]]", $"[[input]]\ntimezone = \"{Dutch.Id}\""));
        Assert.Equal(original.Ran().Export("statistics").Output, resaved.Ran().Export("statistics").Output);
    }

    /// <summary>Without their places, which differ with the way in which the file was saved.</summary>
    private static string RecordsAsText(Sample sample, byte[] bytes)
    {
        var records = sample.Kind.Records(Reading.File(bytes), Samples.Options with { TimeZone = Dutch.Id }, new());
        return Place().Replace(string.Join('\n', records), "");
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static DateTime Local(DateTimeOffset time) =>
        Instant.FromDateTimeOffset(time).InZone(Dutch).ToDateTimeUnspecified();

    private static string Retimed(string text, Func<DateTimeOffset, string> write) =>
        Time().Replace(text, time => write(DateTimeOffset.Parse(time.Value, CultureInfo.InvariantCulture)));

    private static byte[] AsDutchExcel(string text)
    {
        static string DayFirst(DateTimeOffset time) =>
            Local(time).ToString("d-M-yyyy H:mm:ss.FFF", CultureInfo.InvariantCulture);
        string retimed = Retimed(text.Replace(',', ';'), DayFirst);
        string withCommas = Point().Replace(retimed, ",");
        var windows = TextDecoding.Named("windows-1252") ?? Encoding.Latin1;
        return windows.GetBytes(withCommas.ReplaceLineEndings("\r\n"));
    }

    private static byte[] Packed(string text, Func<Stream, Stream> wrap)
    {
        var bytes = new MemoryStream();
        using (var stream = wrap(bytes))
        {
            stream.Write(Utf8(text));
        }

        return bytes.ToArray();
    }

    private static byte[] Zipped(string text)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var entry = archive.CreateEntry("inner.csv").Open())
        {
            entry.Write(Utf8(text));
        }

        return bytes.ToArray();
    }

    private static byte[] Exported(string text, string format)
    {
        string[][] rows = [.. text.TrimEnd().Split('\n').Select(line => line.Split(','))];
        Column[] columns = [.. rows[0].Zip(rows[1], (name, example) => new Column(name, KindOf(example), 4))];
        var cells = rows[1..].Select(row => row.Zip(columns, ToCell).ToArray());
        using var bytes = new MemoryStream();
        TableWriters.ByFormat[format](new(columns, cells), bytes);
        return bytes.ToArray();
    }

    private static ColumnKind KindOf(string cell)
    {
        if (Time().IsMatch(cell))
        {
            return ColumnKind.Time;
        }

        return Point().IsMatch(cell) ? ColumnKind.Number : ColumnKind.Text;
    }

    private static Cell ToCell(string text, Column column) =>
        column.Kind switch
        {
            ColumnKind.Text => Cell.OfText(text),
            ColumnKind.Time => Cell.OfNumber(Reading.Utc(text)),
            _ => Cell.OfNumber(double.Parse(text, CultureInfo.InvariantCulture)),
        };

    [GeneratedRegex(@"\d{4}-\d\d-\d\dT[\d:.]+(Z|\+\d\d:\d\d)")]
    private static partial Regex Time();

    [GeneratedRegex(@"(?<=\d)\.(?=\d)")]
    private static partial Regex Point();

    [GeneratedRegex(@"in\.csv(/inner\.csv)?, line \d+")]
    private static partial Regex Place();
}
