using System.Globalization;
using ExcelDataReader.Exceptions;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Tables;

/// <summary>What the readers of workbooks and Parquet files share.</summary>
internal static class TypedCells
{
    /// <summary>A spreadsheet keeps a bare time of day on a date from 1899 up to this year.</summary>
    private const int LastYearOfBareTimes = 1904;

    public static string Text(object? value) =>
        value switch
        {
            DateTime time => DateTimeText(time),
            TimeSpan time => time.ToString(@"hh\:mm\:ss\.fff", CultureInfo.InvariantCulture),
            ReadOnlyMemory<char> text => text.ToString(),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>The libraries tell of a damaged file by exceptions of many kinds.</summary>
    public static T Guarded<T>(InputFile file, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw file.Refusal("it has a password", "Save it without one, or as CSV.");
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Refusal(
                $"it cannot be read as {kind}: it is damaged, cut off, or something else",
                "Fetch or save it again, or save it as CSV."
            );
        }
    }

    /// <summary>Writes a time to the nearest millisecond.</summary>
    private static string DateTimeText(DateTime time)
    {
        string pattern = time.Year <= LastYearOfBareTimes ? "HH:mm:ss.fff" : "yyyy-MM-dd'T'HH:mm:ss.fff";
        return time.AddTicks(TimeSpan.TicksPerMillisecond / 2).ToString(pattern, CultureInfo.InvariantCulture);
    }
}
