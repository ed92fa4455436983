using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Traffic;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>Reads an [[input]]. A setting is known only to the kinds that use it.</summary>
internal static class InputSection
{
    public static InputSettings Read(TomlSection input)
    {
        var all = InputKinds.All.Concat(InputKinds.OfMaps);
        string? name = input.Choice("kind", all.Select(known => known.Name));
        var kind = all.FirstOrDefault(known => known.Name == name);
        bool For(params IInputKind[] kinds) => kind is null || kinds.Contains(kind);

        string? path = input.Text("path");
        bool? archived = For([.. InputKinds.All]) ? input.Flag("archived") : null;
        double? days = For(InputKinds.Traffic)
            ? input.Number("days", PlainTraffic.FewestDays, PlainTraffic.MostDays)
            : null;
        string? classTypes = For(InputKinds.Traffic) ? input.Text("class_types") : null;
        var columns = Columns(input.Section("columns"), kind);
        var options = new InputOptions
        {
            Format = kind is null ? input.Text("format") : input.Choice("format", kind.FormatNames),

            TimeZone = PipelineFile.TimeZone(input),
            DayFirst = input.Choice("date_order", ("day-first", true), ("month-first", false)),
            DecimalMark = input.Choice("decimal", [".", ","])?[0],
            Encoding = input
                .Parsed("encoding", TextDecoding.Named, "the name of an encoding, such as \"windows-1250\"")
                ?.WebName,
            Altitude = For(InputKinds.Tracks) ? input.Choice<AltitudeDatum>("altitude") : null,
            GeoidM = For(InputKinds.Tracks) ? input.Number("geoid_m", -110, 90) : null,
            AltitudeUnit = For(InputKinds.Tracks) ? input.Choice<AltitudeUnit>("altitude_unit") : null,
            Date = For(InputKinds.Tracks, InputKinds.Levels, InputKinds.Events, InputKinds.Weather)
                ? input.Parsed("date", LocalCalendar.ParseDate, "a date such as 2025-03-24")
                : null,
            Sheet = input.Text("sheet"),
            IntervalS = For(InputKinds.Levels)
                ? input.Number("interval_s", 0.001, Formats.Monitors.LevelIntervals.LongestS)
                : null,
            // Which end of its interval the time of a level, or of an amount of rain, is.
            StampsEnd = For(InputKinds.Levels, InputKinds.Weather)
                ? input.Choice("stamp", ("start", false), ("end", true))
                : null,
            SelWindow = For(InputKinds.Events)
                ? input.Choice("sel_window", SelWindows.Known) ?? SelWindow.Unknown
                : SelWindow.Unknown,
            Airport = For(InputKinds.Runways) ? input.Text("airport") : null,
            Station = For(InputKinds.Levels, InputKinds.Events, InputKinds.Weather, InputKinds.Audio)
                ? input.Text("station")
                : null,
            NamePattern = For(InputKinds.Audio) ? input.Text("name_pattern") : null,
            ElevationM = For(InputKinds.Weather) ? input.Number("elevation_m", -500, 6000) : null,
            PeriodMinutes = For(InputKinds.Weather) ? input.Number("period_minutes", 1, 360) : null,
        };
        input.Finish();
        return new(
            kind ?? throw input.Missing("kind", "\"tracks\""),
            path ?? throw input.Missing("path", "\"tracks/*.csv\""),
            options.WithColumns(columns, kind.PlainColumns),
            input.Place
        )
        {
            IsArchived = archived ?? false,
            Days = days,
            ClassTypes = classTypes,
        };
    }

    private static Dictionary<string, string> Columns(TomlSection columns, IInputKind? kind)
    {
        if (kind is not null)
        {
            foreach (string ours in kind.PlainColumns)
            {
                columns.Text(ours);
            }

            RequireOneKeyEach(columns, kind);
            columns.Finish();
        }

        return columns.TextsByKey();
    }

    /// <summary>Takes the keys that end in another unit, as wind_kmh does.</summary>
    private static void RequireOneKeyEach(TomlSection columns, IInputKind kind)
    {
        HashSet<string> named = [];
        foreach (string written in columns.Values.Keys)
        {
            if (ColumnKey.Of(written, kind.PlainColumns) is not { } key)
            {
                continue;
            }

            columns.Text(written);
            if (!named.Add(key.Column))
            {
                throw new InputException(
                    columns.PlaceOf(written),
                    $"'{written}' is a second key for {key.Column}",
                    "Keep the one that ends in the column's true unit."
                );
            }
        }
    }
}
