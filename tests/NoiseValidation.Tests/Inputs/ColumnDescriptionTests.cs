using System.Text;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;
using static NoiseValidation.Tests.Fixtures.Reading;

namespace NoiseValidation.Tests.Inputs;

/// <summary>What a key, a header and the values each say of a column, and what comes of their disagreeing.</summary>
public class ColumnDescriptionTests
{
    [Theory]
    [InlineData("wind_kmh", "w", 18, 5)]
    [InlineData("wind_km_h", "w", 18, 5)]
    [InlineData("wind_kt", "w (knots)", 36, 18.52)]
    [InlineData("wind_mps", "w (km/h)", 18, 5)]
    [InlineData("wind_mps", "w (10 m; km/h)", 18, 5)]
    [InlineData("wind_tenths_mps", "w (m/s x10)", 50, 5)]
    public void AKeyMayEndInAnyUnit(string key, string header, double written, double mps)
    {
        var read = InputKinds.Weather.From(Column(header, written), Mapped(InputKinds.Weather, key, header));

        Assert.Equal(mps, read.Records[0].WindMps ?? 0, 1e-6);
    }

    [Fact]
    public void AKeyThatContradictsTheHeaderIsRefused() =>
        Refuses(
            () => InputKinds.Weather.From(Column("w (kt)", 10), Mapped(InputKinds.Weather, "wind_kmh", "w (kt)")),
            "knots",
            "km/h"
        );

    [Fact]
    public void TwoKeysForOneColumnAreRefused()
    {
        using var campaign = new Campaign();
        campaign.Files.Write(
            "pipeline.toml",
            "[[input]]\nkind = 'weather'\npath = 'w.csv'\ncolumns = { wind_kt = 'a', wind_kmh = 'b' }\n"
        );

        campaign.Run().Refused("line 4", "second key for wind_mps");
    }

    [Theory]
    [InlineData("dir (10s deg)")]
    [InlineData("dir (10's deg)")]
    [InlineData("dir [tens of degrees]")]
    public void TensOfDegreesAreUnderstood(string header) =>
        Assert.Equal(
            270,
            InputKinds
                .Weather.From(Column(header, 27), Mapped(InputKinds.Weather, "wind_from_deg", header))
                .Records[0]
                .WindFromDeg
        );

    [Theory]
    [InlineData("dir (10 deg)")]
    [InlineData("dir (deg x10)")]
    [InlineData("dir (deg/10)")]
    [InlineData("dir (x10)")]
    [InlineData("dir x10")]
    [InlineData("dir_tens")]
    public void AFactorThatIsNotUnderstoodIsRefused(string header) =>
        Refuses(
            () => InputKinds.Weather.From(Column(header, 27), Mapped(InputKinds.Weather, "wind_from_deg", header)),
            "no known unit"
        );

    [Theory]
    [InlineData("temperature_c", "temperature_f", 55.0, 59.0, 63.0)]
    [InlineData("pressure_hpa", "inHg", 29.9, 29.8, 30.1)]
    [InlineData("humidity_pct", "humidity_fraction", 0.6, 0.7, 0.8)]
    [InlineData("wind_mps", "wind_kmh", 30.0, 41.0, 12.0, 37.0)]
    public void ValuesThatAreLikelyOnlyInAnotherUnitAreRefused(string column, string remedy, params double[] values) =>
        Refuses(() => InputKinds.Weather.From(Column(column, values)), "line 2", remedy);

    [Fact]
    public void AStormInAWeekIsNoOtherUnit() =>
        Assert.Equal(
            7,
            InputKinds
                .Weather.From(Column("wind_mps", 5, 8, 26, 31, 28, 12, 6))
                .Records.Count(row => row.WindMps is not null)
        );

    [Fact]
    public void AnOptionalColumnInAnotherUnitIsRefusedToo()
    {
        string rows = string.Concat(Enumerable.Range(0, 3).Select(hour => $"A,2025-06-02T0{hour}:00:01Z,80,30000\n"));

        Refuses(() => InputKinds.Events.From($"station,time,sel_db,duration_s\n{rows}"), "duration_ms");
    }

    [Fact]
    public void AUsualNameWithoutAUnitAsksForOne() =>
        Refuses(() => InputKinds.Weather.From(Column("Wind speed", 9)), "states no unit", "kmh");

    [Theory]
    [InlineData("Momentary Overload", null)]
    [InlineData("LAeq_OVLD_flag", null)]
    [InlineData("Übersteuerung K1", null)]
    [InlineData("Too loud", "overload")]
    public void AnOverloadedSecondIsSetAside(string header, string? key)
    {
        var options = key is null ? InputOptions.Default : Mapped(InputKinds.Levels, key, header);
        string text = $"station,time,laeq_db,{header}\nA,2025-06-02T12:00:01Z,80,0\nA,2025-06-02T12:00:02Z,81,1\n";

        Assert.Equal(3, Assert.Single(InputKinds.Levels.From(text, options).Rejected).Line);
    }

    [Theory]
    [InlineData("Audio clip")]
    [InlineData("Clip")]
    [InlineData("Overload threshold")]
    public void AnEventsOtherColumnsAreNoOverload(string header) =>
        Assert.Empty(
            InputKinds.Events.From($"station,time,sel_db,{header}\nA,2025-06-02T12:00:01Z,80,140\n").Records[0].Flags
        );

    [Fact]
    public void TextThatIsNotReadWithoutItNamesTheEncodingSetting()
    {
        const string text = "station,time,sel_db\nZürich,2025-06-02T12:00:01Z,80\n";
        var withoutMark = Reading.File(Encoding.Unicode.GetBytes(text));
        var mixed = Reading.File([.. Encoding.UTF8.GetBytes(text), .. Encoding.Latin1.GetBytes(text)]);

        Refuses(() => InputKinds.Events.From(withoutMark), "encoding = \"utf-16le\"");
        Refuses(() => InputKinds.Events.From(mixed), "Set encoding");
        Assert.Equal("Zürich", InputKinds.Events.From(withoutMark, new() { Encoding = "utf-16le" }).Records[0].Station);
    }

    [Fact]
    public void ExcelsFirstAccentMayComeLate()
    {
        string rows = string.Concat(Enumerable.Repeat("A,2025-06-02T12:00:01Z,80\n", 20_000));
        byte[] bytes = Encoding.Latin1.GetBytes($"station,time,sel_db\n{rows}Næs,2025-06-02T12:00:01Z,80\n");

        Assert.Equal("Næs", InputKinds.Events.From(Reading.File(bytes)).Records[^1].Station);
    }

    private static string Column(string header, params double[] values) =>
        $"time,{header}\n" + string.Concat(values.Select((value, hour) => $"2025-06-02T0{hour}:00Z,{value}\n"));

    private static InputOptions Mapped(IInputKind kind, string key, string header) =>
        InputOptions.Default.WithColumns(new Dictionary<string, string> { [key] = header }, kind.PlainColumns);
}
