using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>Reads inputs straight from their files, for a map. Nothing is stored.</summary>
internal sealed class DirectInputs(PipelineSettings settings)
{
    /// <summary>The files that have been read.</summary>
    public List<SourceFile> Sources { get; } = [];

    /// <summary>What their readers decided.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>What was set aside of them.</summary>
    public List<string> Warnings { get; } = [];

    public IEnumerable<InputSettings> Of(IInputKind kind) =>
        settings.Inputs.Concat(settings.MapInputs).Where(input => input.Kind == kind);

    /// <summary>An input in which no row may be bad, since leaving it out would change the levels.</summary>
    public List<T> Whole<T>(InputSettings input, InputKind<T> kind) => Read(input, kind, onRejected: null);

    /// <summary>A file that an input's settings name.</summary>
    public InputFile Named(string path, string kind)
    {
        var file = InputFile.At(Path.GetFullPath(path, settings.Folder), path);
        Sources.Add(file.AsSource(kind));
        return file;
    }

    public Airport Airport()
    {
        var runways = Usable(InputKinds.Runways);
        return runways.Count > 0
            ? AirportLoader.Assemble(runways, Usable(InputKinds.Stations), settings.Tracks)
            : throw new InputException(
                "A traffic table needs its runways. Add an [[input]] of kind \"runways\" that lists them."
            );
    }

    /// <summary>The largest first.</summary>
    public List<MapPlace> Places(Airport airport)
    {
        var places = Usable(InputKinds.Places)
            .OrderByDescending(place => place.Population)
            .Select(place => new MapPlace(place.Name, airport.Plane.ToLocal(place.Position)))
            .ToList();
        if (
            places.Count > 0
            && places.TrueForAll(place => place.Position.GroundLength > ContourSettings.FarthestPlaceM)
        )
        {
            Warnings.Add(
                $"No place lies within {ContourSettings.FarthestPlaceM / 1000} km of the airport. Check that latitude and longitude are not swapped."
            );
        }

        return places;
    }

    /// <summary>The good rows of every input of a kind.</summary>
    private List<T> Usable<T>(InputKind<T> kind)
    {
        List<RejectedRow> rejected = [];
        List<T> records = [.. Of(kind).SelectMany(input => Read(input, kind, rejected.Add))];
        if (rejected is [var first, ..])
        {
            string more = rejected.Count > 1 ? $", with {rejected.Count - 1} more" : "";
            Warnings.Add($"{new SourceLine(first.File, first.Line)}: {first.Cause}. It is set aside{more}.");
        }

        return records;
    }

    private List<T> Read<T>(InputSettings input, InputKind<T> kind, Action<RejectedRow>? onRejected)
    {
        List<T> records = [];
        foreach (var file in InputSearch.Of(input, settings.Folder, stored: []).Select(found => found.File))
        {
            if (Sources.Exists(source => (source.Kind, source.Path) == (kind.Name, file.Name)))
            {
                throw new InputException(input.Place, $"'{file.Name}' is found twice", "Keep one of the two.");
            }

            var log = new ReadLog(onRejected);
            records.AddRange(kind.Read(file, input.Options, log));
            Notes.AddRange(log.Notes.Select(note => $"{file.Name}: {note}"));
            Sources.Add(
                file.AsSource(kind.Name) with
                {
                    Format = string.Join(", ", log.Formats),
                    RowsRead = log.Rows,
                    RowsRejected = log.Rejected,
                }
            );
        }

        return records;
    }
}
