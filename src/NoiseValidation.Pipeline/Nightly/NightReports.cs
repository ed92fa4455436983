using System.Text.Json;
using NoiseValidation.Pipeline.Calendar;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Pages;

namespace NoiseValidation.Pipeline.Nightly;

/// <summary>Keeps a page and a JSON summary for each night, and their index.</summary>
internal sealed class NightReports(ReportData report, LimitSettings limits, string folder)
{
    /// <summary>How far back missed nights are made up for.</summary>
    private const int MostNights = 92;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
    };

    /// <summary>Writes yesterday's, those missed since the last, and again those whose day has changed.</summary>
    /// <returns>The limits passed by yesterday and by the nights that were missed.</returns>
    public List<string> Write(DateOnly yesterday, IEnumerable<DateOnly> changed)
    {
        var kept = KeptDays();
        bool WasMissed(DateOnly day) => kept.Count > 0 && day > kept.Max;
        var due = Enumerable
            .Range(0, MostNights)
            .Select(back => yesterday.AddDays(-back))
            .Where(WasMissed)
            .Append(yesterday)
            .ToHashSet();

        List<string> alerts = [];
        foreach (var day in due.Union(changed.Intersect(kept)).Order())
        {
            var night = NightFigures.Of(report, limits, day);
            AtomicFile.Write(PathOf(day, "html"), ReportRenderer.Render(night, report));
            AtomicFile.Write(PathOf(day, "json"), JsonSerializer.Serialize(night, Json));
            kept.Add(day);
            if (due.Contains(day))
            {
                alerts.AddRange(night.Alerts);
            }
        }

        var index = new NightIndex(report.Name, [.. kept.Reverse().Select(day => new KeptNight(day, Read(day)))]);
        AtomicFile.Write(Path.Combine(folder, "latest.json"), File.ReadAllBytes(PathOf(kept.Max, "json")));
        AtomicFile.Write(Path.Combine(folder, "index.html"), ReportRenderer.Render<NightIndexPage, NightIndex>(index));
        return alerts;
    }

    private string PathOf(DateOnly day, string extension) => Path.Combine(folder, $"{day.ToIso()}.{extension}");

    private SortedSet<DateOnly> KeptDays()
    {
        string[] paths = Directory.Exists(folder) ? Directory.GetFiles(folder, "????-??-??.json") : [];
        return
        [
            .. paths.Select(path => LocalCalendar.ParseDate(Path.GetFileNameWithoutExtension(path))).OfType<DateOnly>(),
        ];
    }

    /// <summary>Reads as much as the index shows; null if someone has changed the file.</summary>
    private Night? Read(DateOnly day)
    {
        try
        {
            var night = JsonSerializer.Deserialize<Night>(File.ReadAllText(PathOf(day, "json")), Json);
            return night is { Alerts: not null, Troubles: not null } ? night with { Types = [], Stations = [] } : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
