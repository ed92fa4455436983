using NodaTime.TimeZones;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Monitors;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Ingest;
using static NoiseValidation.Pipeline.Settings.TomlText;

namespace NoiseValidation.Pipeline.Setup;

/// <summary>A comment in a draft that its user must read.</summary>
/// <param name="Line">From 1.</param>
internal sealed record DraftRemark(int Line, string Text);

/// <summary>
/// A pipeline file for the files in a folder. What a file cannot settle is marked, and never guessed.
/// </summary>
internal sealed class PipelineDraft
{
    private const int MostUnknownNamed = 20;
    private const int MostProblemsNamed = 3;

    private readonly FolderSurvey survey;
    private readonly List<string> lines = [];

    /// <summary>
    /// Whether an event list gives each event's geometry, and whether tracks are there or are called for. With neither,
    /// no model is run on the events.
    /// </summary>
    private readonly bool usesList;
    private readonly bool usesTracks;

    public PipelineDraft(FolderSurvey survey)
    {
        this.survey = survey;
        var kinds = survey.Recognised.Select(file => file.Guess.Kind).ToHashSet();
        usesList = survey.Recognised.SelectMany(file => file.Trial.Records).OfType<NoiseEvent>().Any();
        bool hasOnlyMeasurements =
            kinds.Contains(InputKinds.Events) && !kinds.Overlaps([InputKinds.Runways, InputKinds.Flights]);
        usesTracks = kinds.Contains(InputKinds.Tracks) || !(usesList || hasOnlyMeasurements);
        bool hasIndexedAudio = survey.Clips.Count > 0 && kinds.Contains(InputKinds.Audio);

        Write(
            "# Written by `noiseval init`. "
                + "Settle each line that is marked to do, then run `noiseval check` on this file."
        );
        Write($"name = {Quoted(Path.GetFileName(Path.TrimEndingDirectorySeparator(survey.Folder)))}");
        WriteTimeZone();
        WriteInputs();
        if (!hasIndexedAudio)
        {
            WriteUnindexedClips();
        }

        WriteMissing(kinds);
        WriteUnrecognised();
        WriteModels(hasIndexedAudio, hasRecorder: kinds.Contains(InputKinds.Recorder));
    }

    public string Text => string.Join('\n', lines) + "\n";

    /// <summary>How many it has, not counting those that are only suggested in a comment.</summary>
    public int Inputs { get; private set; }

    public List<DraftRemark> Remarks { get; } = [];

    private void Write(params IEnumerable<string> more) => lines.AddRange(more);

    private void Remark(string text)
    {
        string oneLine = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        Write($"# {oneLine}");
        Remarks.Add(new(lines.Count, oneLine));
    }

    private void ToDo(string text) => Remark($"TODO: {text}");

    private void WriteTimeZone()
    {
        if (NearestZone() is { } zone)
        {
            Write($"timezone = \"{zone}\"    # that of the nearest large city: check it. It sets the days and nights");
        }
        else
        {
            ToDo("the airport's time zone sets the days and nights.");
            Write("# timezone = \"Europe/Amsterdam\"");
        }
    }

    private string? NearestZone()
    {
        var known = survey
            .Recognised.SelectMany(file => file.Trial.Records)
            .Select(record => (record as Station)?.Position ?? (record as Runway)?.Start)
            .FirstOrDefault(position => position is not null);
        if (known is not { } at)
        {
            return survey.Recognised.Exists(file => file.Guess.Format == SensornetEvents.FormatName)
                ? SensornetEvents.HomeZone
                : null;
        }

        double AwayDeg(TzdbZoneLocation city) =>
            double.Hypot(city.Latitude - at.Lat, (city.Longitude - at.Lon) * Math.Cos(Units.Radians(at.Lat)));

        return TzdbDateTimeZoneSource.Default.ZoneLocations?.MinBy(AwayDeg)?.ZoneId;
    }

    private void WriteInputs()
    {
        foreach (var kind in InputKinds.All)
        {
            foreach (var alike in survey.Recognised.Where(file => file.Guess.Kind == kind).GroupBy(LayoutOf))
            {
                foreach (string pattern in PathPatterns.For(survey.Folder, [.. alike.Select(file => file.Path)]))
                {
                    WriteInput(pattern, [.. alike.Where(file => Finds(pattern, file.Path))]);
                }
            }
        }
    }

    private bool Finds(string pattern, string path) =>
        pattern.Contains('*', StringComparison.Ordinal)
            ? FileFinder.Covers(survey.Folder, pattern, path)
            : path == pattern;

    private void WriteInput(string pattern, List<RecognisedFile> files)
    {
        var guess = files[0].Guess;
        Inputs++;
        Write("", "[[input]]", $"kind = \"{guess.Kind.Name}\"");
        Write($"path = {Quoted(pattern)}    # {Reports.Show.Count(files.Count, "file")}, {guess.Format}");
        WriteColumns(guess);

        if (guess.Kind == InputKinds.Events)
        {
            Write("# sel_window = \"10db-down\"    # or \"threshold\" or \"whole\": ask the vendor");
        }

        foreach (var open in files.SelectMany(file => file.Trial.Open).DistinctBy(open => open.Request.Setting))
        {
            ToDo(open.Why);
            Write($"# {open.Key} = {Quoted(open.Example)}");
        }

        var problems = files.Select(file => file.Trial.Problem).Where(problem => problem.Length > 0);
        foreach (string problem in problems.Take(MostProblemsNamed))
        {
            ToDo(problem);
        }
    }

    private void WriteColumns(FileGuess guess)
    {
        var known = guess.Columns.Where(pair => !guess.Unitless.Contains(pair.Key)).ToList();
        if (known.Count > 0)
        {
            string columns = string.Join(", ", known.Select(pair => $"{pair.Key} = {Quoted(pair.Value)}"));
            Write($"columns = {{ {columns} }}    # going by their names: check them");
        }

        foreach (string key in guess.Unitless)
        {
            string theirs = Quoted(guess.Columns[key]);
            ToDo(
                $"{theirs} states no unit. Add it to columns as {key} or {ColumnKey.For(key, Unit.Foot)}, whichever it is in."
            );
        }
    }

    private void WriteUnindexedClips()
    {
        foreach (var alike in survey.Clips.GroupBy(FolderSurvey.Extension))
        {
            Write("");
            ToDo($"to use the audio, say where a name such as {alike.First()} holds the station and the start.");
            SuggestInput(InputKinds.Audio, $"**/*{alike.Key}");
            Write("# name_pattern = \"{station}_{yyyyMMdd_HHmmss}\"", "# timezone = \"UTC\"");
        }
    }

    private void WriteMissing(HashSet<IInputKind> found)
    {
        foreach (var missing in RequiredInput.MissingFrom(found, usesTracks, usesList))
        {
            Write("");
            ToDo($"no file of {string.Join(" or ", missing.Names)} was found, and a run needs one.");
            SuggestInput(missing.Kinds[0], $"{missing.Kinds[0].Name}.csv");
        }
    }

    private void SuggestInput(IInputKind kind, string path) =>
        Write("# [[input]]", $"# kind = \"{kind.Name}\"", $"# path = \"{path}\"");

    private void WriteUnrecognised()
    {
        foreach (var (path, trial) in survey.Unrecognised.Take(MostUnknownNamed))
        {
            string why =
                trial.Problem.Length > 0 ? trial.Problem : $"{path}. To use it, add an [[input]] with its columns.";
            Write("");
            Remark($"Not recognised: {why}");
        }

        if (survey.Unrecognised.Count > MostUnknownNamed)
        {
            Write($"# And {survey.Unrecognised.Count - MostUnknownNamed} more files.");
        }
    }

    private void WriteModels(bool hasIndexedAudio, bool hasRecorder)
    {
        List<ModelId> models = usesTracks
            ? [new(Method.Nrm, ModelInputs.Profile), new(Method.Nrm, ModelInputs.Track)]
            : [];
        if (usesList)
        {
            bool leads = usesTracks && LeadingBasis.IsList(survey);
            models.Insert(leads ? 0 : models.Count, new(Method.Nrm, ModelInputs.Listed));
        }

        if (hasIndexedAudio && usesTracks)
        {
            models.Add(new(Method.Nrm, ModelInputs.Heard));
        }

        if (survey.Anp.Count > 0)
        {
            string releases = string.Join(", ", survey.Anp.Select(Quoted));
            Write(
                "",
                "[anp]",
                survey.Anp.Count == 1
                    ? $"path = {releases}"
                    : $"path = [{releases}]    # the oldest first: check the order"
            );
            var flown = models.FindAll(model =>
                model.Inputs == ModelInputs.Track || model.Inputs == ModelInputs.Listed
            );
            models.AddRange(flown.Select(model => new ModelId(Method.Doc29, model.Inputs)));
        }

        if (hasRecorder && usesTracks)
        {
            models.Add(new(survey.Anp.Count > 0 ? Method.Doc29 : Method.Nrm, ModelInputs.Recorded));
        }

        Write("", "[models]", $"run = [{string.Join(", ", models.Select(model => Quoted(model.Name)))}]");
    }

    /// <summary>Files of one kind that agree in this can share an input.</summary>
    private static (string Format, string Extension, string Columns) LayoutOf(RecognisedFile file) =>
        (file.Guess.Format, FolderSurvey.Extension(file.Path), Digest.Of([.. file.Guess.Columns]));
}
