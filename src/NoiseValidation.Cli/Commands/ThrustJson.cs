using System.Text.Encodings.Web;
using System.Text.Json;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;

namespace NoiseValidation.Cli.Commands;

/// <summary>What <c>thrust</c> heard, as one JSON object.</summary>
internal static class ThrustJson
{
    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <param name="gainDb">NaN where the audio is not calibrated. Its levels are then null.</param>
    public static void Write(
        Stream output,
        FanToneResult found,
        string? engine,
        IEnumerable<string> notes,
        AudioLevels levels,
        double gainDb
    )
    {
        using var json = new Utf8JsonWriter(output, Layout);
        json.WriteStartObject();
        json.WriteRounded("tone_hz", found.ToneHz, 1);
        json.WriteRounded("n1_pct", found.N1Pct, 2);
        json.WriteRounded("n1_sd_pct", found.N1SdPct, 2);
        json.WriteString("status", found.Status);
        json.WriteString("engine", engine);
        json.WriteRounded("closest_s", found.ToneHz is null ? null : found.Model.ClosestS(found.Unknowns), 2);
        json.WriteString("notes", Reasons.Join(notes));
        json.WriteArray("harmonics", found.ToneHz is null ? [] : found.Harmonics.Select(number => (double)number), 0);
        json.WriteArray("airframe_hz", found.AirframeHz, 0);
        json.WriteRounded("lasmax_db", levels.LasMaxDb + gainDb, 2);
        json.WriteRounded("sel_db", levels.SelDb() + gainDb, 2);
        if (double.IsFinite(gainDb))
        {
            WriteBandsAndHistory(json, levels, gainDb);
        }

        json.WriteEndObject();
    }

    private static void WriteBandsAndHistory(Utf8JsonWriter json, AudioLevels levels, double gainDb)
    {
        json.WriteStartObject("band_sel_db");
        foreach (var (hz, level) in FrequencyBands.NominalHz.Zip(levels.BandSelDb))
        {
            json.WriteRounded($"{hz}", level + gainDb, 1);
        }

        json.WriteEndObject();
        json.WriteArray("laeq_db", levels.HistoryDb().Select(level => level + gainDb), 1);
    }

    private static void WriteArray(this Utf8JsonWriter json, string name, IEnumerable<double> values, int decimals)
    {
        json.WriteStartArray(name);
        foreach (double value in values)
        {
            json.WriteRawValue(Rounded(value, decimals));
        }

        json.WriteEndArray();
    }

    private static void WriteRounded(this Utf8JsonWriter json, string name, double? value, int decimals)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Rounded(value, decimals));
    }

    private static string Rounded(double? value, int decimals) =>
        value is { } known && double.IsFinite(known) ? $"{Math.Round(known, decimals)}" : "null";
}
