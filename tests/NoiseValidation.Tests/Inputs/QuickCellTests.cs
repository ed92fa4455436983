using System.Globalization;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

/// <summary>The quick ways to read a cell must give just what the general ones do.</summary>
public class QuickCellTests
{
    [Fact]
    public void AShortDecimalIsReadToTheLastBit()
    {
        var random = new Random(1);
        int taken = 0;
        for (int trial = 0; trial < 100_000; trial++)
        {
            string text = random.GetString("0123456789012345678901234567890123456789..-e ,", random.Next(18));
            if (ShortDecimal.TryParse(text, out double quick))
            {
                double general = double.Parse(text, CultureInfo.InvariantCulture);
                Assert.True(BitConverter.DoubleToInt64Bits(quick) == BitConverter.DoubleToInt64Bits(general), text);
                taken++;
            }
        }

        Assert.InRange(taken, 30_000, 70_000);
    }

    [Fact]
    public void ATimeMeansTheSameWhateverRowComesBeforeIt()
    {
        string[] minutes = ["2025-06-02T12:00:", "2025-06-02 12:00:", "2025-06-02T12:01:", "2025-12-02T12:00:"];
        string[] endings =
        [
            "00",
            "07",
            "59",
            "60",
            "99",
            "5x",
            "7",
            "07Z",
            "59Z",
            "60Z",
            "07z",
            "07x",
            "07.5",
            "07+01",
        ];
        var options = new InputOptions { TimeZone = "Europe/Amsterdam" };
        var random = new Random(2);
        List<string> rows = [];
        for (int i = 0; i < 400; i++)
        {
            string minute = minutes[i / 5 % minutes.Length];
            rows.Add($"A,{minute}{endings[random.Next(endings.Length)]},80\n");
        }

        // The first row is of another minute, and keeps a file with one bad row usable.
        List<double> TimesOf(string some) =>
            InputKinds
                .Events.From($"station,time,sel_db\nA,2025-01-01T00:00:00Z,80\n{some}", options)
                .Records.ConvertAll(heard => heard.Time)[1..];

        var inOneFile = TimesOf(string.Concat(rows));

        Assert.Equal(rows.SelectMany(TimesOf), inOneFile);
        Assert.InRange(inOneFile.Count, 150, 350);
    }

    [Fact]
    public void TheSameMinuteInARepeatedHourIsToldApart()
    {
        // A runs into the hour, and B out of it.
        const string text = """
            station,time,sel_db
            A,2025-10-26T01:55:00,80
            A,2025-10-26T02:05:00,80
            A,2025-10-26T02:55:10,80
            B,2025-10-26T02:55:20,80
            B,2025-10-26T03:01:00,80
            """;

        var read = InputKinds.Events.From(text, new InputOptions { TimeZone = "Europe/Amsterdam" });

        Assert.Equal(
            ["2025-10-26T00:55:10Z", "2025-10-26T01:55:20Z"],
            read.Records[2..4].Select(heard => UnixTime.ToIso(heard.Time))
        );
    }
}
