using System.IO.Compression;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

/// <summary>Parquet files and workbooks, whose cells have types.</summary>
public class TypedTableTests
{
    private const string SheetNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string RelationNamespace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Written by make.sql beside it, with the delta encodings of Parquet's version 2.</summary>
    private static InputFile Deltas =>
        InputFile.At(
            Path.Combine(Surroundings.Repository, "tests/NoiseValidation.Tests/Inputs/Parquet/deltas.parquet")
        );

    private static InputOptions Mapped(string time, string level = "level", string? date = null)
    {
        Dictionary<string, string> columns = new()
        {
            ["station"] = "name",
            ["time"] = time,
            ["sel_db"] = level,
        };
        if (date is not null)
        {
            columns["date"] = date;
        }

        return new() { TimeZone = "Europe/Amsterdam", Columns = columns };
    }

    /// <summary>The files are written by make.py beside them.</summary>
    [Theory]
    [InlineData("s")]
    [InlineData("ms")]
    [InlineData("us")]
    [InlineData("ns")]
    public void ArrowsDurationsAndRunsOfBooleansAreRead(string unit)
    {
        string folder = Path.Combine(Surroundings.Repository, "tests/NoiseValidation.Tests/Inputs/Parquet");

        var events = InputKinds.Events.From(InputFile.At(Path.Combine(folder, $"arrow-{unit}.parquet"))).Records;

        var overloaded = Enumerable.Range(0, 300).Select(row => row % 7 != 6 && (row < 100 ? row % 3 == 0 : row < 200));
        Assert.Equal(overloaded, events.Select(heard => heard.Flags.Contains(EventFlag.Overload)));
        Assert.All(events, heard => Assert.Equal(30, heard.DurationS));
    }

    [Theory]
    [InlineData("millis", null, "2025-02-03T03:05:45.789Z")]
    [InlineData("micros", null, "2025-02-03T03:30:27.789Z")]
    [InlineData("nanos", null, "2025-02-03T03:05:45.789Z")]
    [InlineData("seconds", null, "2025-02-03T03:05:45Z")]
    [InlineData("instant", null, "2025-02-03T04:05:45Z")]
    [InlineData("clock", "day", "2025-03-14T03:05:45.789Z")]
    public void ParquetTimesAreReadInEveryUnit(string time, string? date, string lastTime)
    {
        var read = InputKinds.Events.From(Deltas, Mapped(time, date: date));
        var last = read.Records[^1];
        Assert.Equal(Reading.Utc(lastTime), last.Time, 1e-4);
        Assert.Equal(("post 39", 94.5), (last.Station, last.SelDb));
        Assert.Equal(2, Assert.Single(read.Rejected).Line);
    }

    [Fact]
    public void AParquetColumnThatIsNotReadIsNamedIfItIsNeeded()
    {
        Assert.Equal(55.25, InputKinds.Events.From(Deltas, Mapped("instant", "exact")).Records[0].SelDb);
        Reading.Refuses(() => InputKinds.Events.From(Deltas, Mapped("instant", "span")), "column 'span'", "Write it");
        Reading.Refuses(() => InputKinds.Events.From(Deltas, Mapped("instant", "x")), "nested ones such as 'nested'");
    }

    [Theory]
    [InlineData("date1904=\"1\"", true, 2024)]
    [InlineData("date1904=\"true\"", true, 2024)]
    [InlineData("date1904 = 'True'", true, 2024)]
    [InlineData("date1904=\"true\"", false, 2024)]
    [InlineData("date1904=\"1\"", false, 2024)]
    [InlineData("date1904=\"false\"", true, 2020)]
    [InlineData("", false, 2020)]
    public void AWorkbookCanCountFrom1904(string flag, bool formattedAsDate, int year)
    {
        // Day 44000 is 18 June 2020, and 1,462 days later where they count from 1904.
        var workbook = Workbook(flag, $"<c s=\"{(formattedAsDate ? 1 : 0)}\"><v>44000.500011574</v></c>");
        var found = Assert.Single(InputKinds.Events.From(workbook, new() { TimeZone = "UTC" }).Records);
        Assert.Equal(Reading.Utc(year == 2024 ? "2024-06-19T12:00:01Z" : "2020-06-18T12:00:01Z"), found.Time);
    }

    [Fact]
    public void AWorkbookCanHaveTwoHundredTitleRows()
    {
        const string time = "<c><v>1750000000</v></c>";
        Assert.Equal(202, InputKinds.Events.From(Workbook("", time, titleRows: 200)).Records[0].Source.Line);
        Reading.Refuses(() => InputKinds.Events.From(Workbook("", time, titleRows: 201)), "more than 200 rows");
    }

    [Fact]
    public void AnOpenDocumentSheetIsRefusedByName() =>
        Reading.Refuses(
            () => InputKinds.Events.From(Zip(new() { ["mimetype"] = "", ["content.xml"] = "" })),
            ".ods",
            ".xlsx"
        );

    private static InputFile Workbook(string flag, string timeCell, int titleRows = 0)
    {
        static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";
        string titles = string.Concat(Enumerable.Repeat($"<row>{Text("A title")}</row>", titleRows));
        return Zip(
            new()
            {
                ["[Content_Types].xml"] = "<Types/>",
                ["xl/workbook.xml"] = $"""
                <?xml version="1.0" encoding="UTF-8"?>
                <workbook xmlns="{SheetNamespace}" xmlns:r="{RelationNamespace}"><workbookPr {flag}/>
                <sheets><sheet name="Events" sheetId="1" r:id="first"/></sheets></workbook>
                """,
                ["xl/_rels/workbook.xml.rels"] = $"""
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
                <Relationship Id="first" Type="{RelationNamespace}/worksheet" Target="worksheets/sheet1.xml"/>
                <Relationship Id="styles" Type="{RelationNamespace}/styles" Target="styles.xml"/></Relationships>
                """,
                ["xl/styles.xml"] = $"""
                <styleSheet xmlns="{SheetNamespace}">
                <cellXfs><xf numFmtId="0"/><xf numFmtId="22" applyNumberFormat="1"/></cellXfs></styleSheet>
                """,
                ["xl/worksheets/sheet1.xml"] = $"""
                <worksheet xmlns="{SheetNamespace}"><sheetData>{titles}
                <row>{Text("station")}{Text("time")}{Text("sel_db")}</row>
                <row>{Text("North")}{timeCell}<c><v>81</v></c></row></sheetData></worksheet>
                """,
            }
        );
    }

    private static InputFile Zip(Dictionary<string, string> parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return Reading.File(bytes.ToArray(), "in.xlsx");
    }
}
