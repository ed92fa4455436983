using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Reading;

/// <summary>A kind of input, such as tracks, and the formats it comes in.</summary>
/// <param name="formats">
/// Tried in order. The last is the plain layout, which takes whatever no other recognises.
/// </param>
internal sealed class InputKind<T>(string name, params IInputFormat<T>[] formats) : IInputKind
{
    public string Name => name;

    public IEnumerable<string> FormatNames => formats.Select(format => format.Name);

    public string PlainFormat => Plain.Name;

    public IReadOnlyList<string> PlainColumns => Plain.Columns;

    /// <summary>The records in one item, for a kind that is read in batches.</summary>
    public Func<T, IEnumerable<object?>> Unbatched { private get; init; } = record => [record];

    public Lazy<List<KnownLayout>> Layouts { private get; init; } = new([]);

    /// <summary>Whether an archive has files with some of the columns each, and others that describe them.</summary>
    public bool ComesInParts { private get; init; }

    private IInputFormat<T> Plain => formats[^1];

    public IEnumerable<string> KnownNames =>
        formats.SelectMany(format => format.Columns).Concat(Layouts.Value.SelectMany(layout => layout.Keys));

    public string? FormatOf(InputFile part, InputOptions options, Lazy<ITable> table) =>
        Recognised(Open(part, options, new ReadLog(), table))?.Name;

    public IEnumerable<object?> Records(InputFile file, InputOptions options, ReadLog log) =>
        Read(file, options, log).SelectMany(Unbatched);

    /// <summary>Streams the file's records.</summary>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public IEnumerable<T> Read(InputFile file, InputOptions options, ReadLog log)
    {
        var parts = ComesInParts ? OptionsOfParts(file, options) : null;
        foreach (var part in file.Unpacked())
        {
            if ((parts is null ? options : parts.GetValueOrDefault(part.Name)) is not { } own)
            {
                log.Note($"{Path.GetFileName(part.Name)} in it was not read, as it is no table of {name}");
                continue;
            }

            var source = Open(part, own, log);

            var format = Choose(source);
            log.Formats.Add(format.Name);
            foreach (var record in format.Read(source))
            {
                yield return record;
            }
        }

        log.RequireGoodRow();
        log.RequireGoodCells();
    }

    /// <summary>For each of an archive's files that is of this kind, the settings with those columns that it has.</summary>
    /// <remarks>A mapped column that is in none of them is left in, so that it is refused.</remarks>
    /// <returns>Null if it holds just one file, or none of this kind.</returns>
    private Dictionary<string, InputOptions>? OptionsOfParts(InputFile file, InputOptions options)
    {
        if (file.Unpacked().Take(2).Count() < 2)
        {
            return null;
        }

        Dictionary<string, InputOptions> parts = [];
        foreach (var part in file.Unpacked())
        {
            if (OptionsOfPart(part, options) is { } own)
            {
                parts[part.Name] = own;
            }
        }

        var lacking = options
            .Columns.Where(pair => !parts.Values.Any(own => own.Columns.ContainsKey(pair.Key)))
            .ToList();
        InputOptions WithLacking(InputOptions own) => own with { Columns = own.Columns.Concat(lacking).ToDictionary() };
        return parts.Count == 0 ? null : parts.ToDictionary(part => part.Key, part => WithLacking(part.Value));
    }

    private InputOptions? OptionsOfPart(InputFile part, InputOptions options)
    {
        ITable table;
        try
        {
            table = Open(part, options, new ReadLog()).Table;
        }
        catch (InputException error) when (error.Request is null && !IsNamedAsTable(part))
        {
            return null;
        }

        var own = options with
        {
            Columns = options.Columns.Where(pair => table.Header.IndexOfMapped(pair.Value) >= 0).ToDictionary(),
        };
        return FormatOf(part, own, new(table)) is null ? null : own;
    }

    /// <summary>Such a file that cannot be opened is damaged data, and not a manual or a picture.</summary>
    private static bool IsNamedAsTable(InputFile part) =>
        Path.GetExtension(part.Name).ToLowerInvariant() is ".csv" or ".gz" or ".parquet" or ".xlsx";

    private Source Open(InputFile part, InputOptions options, ReadLog log, Lazy<ITable>? table = null) =>
        new(part, options, log, formats.SelectMany(format => format.Columns))
        {
            Layouts = Layouts.Value,
            GivenTable = table,
        };

    private IInputFormat<T> Choose(Source source)
    {
        if (source.Options.Format is { } asked)
        {
            return formats.First(known => known.Name == asked);
        }

        // Only the plain layout's columns can be mapped.
        return source.Options.Columns.Count > 0 ? Plain : Recognised(source) ?? Plain;
    }

    private IInputFormat<T>? Recognised(Source source) => formats.FirstOrDefault(known => known.Recognises(source));
}

internal interface IInputKind
{
    string Name { get; }

    IEnumerable<string> FormatNames { get; }

    /// <summary>The name of the format that takes whatever no other recognises.</summary>
    string PlainFormat { get; }

    /// <summary>The names that a <c>columns</c> setting can map.</summary>
    IReadOnlyList<string> PlainColumns { get; }

    /// <summary>The names by which the header of any of its formats is found.</summary>
    IEnumerable<string> KnownNames { get; }

    /// <summary>The format that recognises an unpacked file, if one does.</summary>
    /// <param name="table">The file's, for the formats that are tables.</param>
    string? FormatOf(InputFile part, InputOptions options, Lazy<ITable> table);

    /// <summary>One by one, also those that are read in batches.</summary>
    IEnumerable<object?> Records(InputFile file, InputOptions options, ReadLog log);
}
