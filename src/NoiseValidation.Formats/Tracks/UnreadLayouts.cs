using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>Files of tracks that no reader takes. They are no tables, so advice about columns would not help.</summary>
internal static partial class UnreadLayouts
{
    /// <summary>A table by columns is an object of lists of values, which is two deep.</summary>
    private const int DeepestTable = 2;

    /// <summary>
    /// Refuses a known layout that is not read. It is called for a file in which no column of positions was found.
    /// </summary>
    public static void Refuse(InputFile file)
    {
        if (JsonText.Recognises(file.Head) && JsonText.Values(file).Take(1).Any(value => Depth(value) > DeepestTable))
        {
            throw file.Refusal(
                "it is nested JSON, of which only readsb's traces and Flightradar24's playback are read",
                "Give one of those, or write the positions as a table of flight, time, lat, lon and altitude_m."
            );
        }

        if (RawMessage().IsMatch(Encoding.Latin1.GetString(file.Head)))
        {
            throw file.Refusal(
                "it holds Mode S messages that are not decoded, as on dump1090's port 30002",
                "Log the decoded ones, from port 30003."
            );
        }
    }

    private static int Depth(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => 1 + Deepest(value.EnumerateObject().Select(member => member.Value)),
            JsonValueKind.Array => 1 + Deepest(value.EnumerateArray()),
            _ => 0,
        };

    private static int Deepest(IEnumerable<JsonElement> values) => values.Select(Depth).DefaultIfEmpty().Max();

    [GeneratedRegex("^[*@][0-9A-Fa-f]{14,40};", RegexOptions.Multiline)]
    private static partial Regex RawMessage();
}
