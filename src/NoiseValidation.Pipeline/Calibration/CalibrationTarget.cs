using System.Text;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Pipeline.Calibration;

/// <summary>
/// The folder that a calibration is written to. Only an earlier calibration's own files are replaced.
/// </summary>
internal sealed class CalibrationTarget(string folder)
{
    private const string Remedy = "Give --to a new or empty folder.";

    /// <summary>
    /// Refuses a folder of the user's own tables, and a calibration whose tables the user has changed.
    /// </summary>
    public void RequireFree()
    {
        if (File.Exists(folder))
        {
            throw Refusal("it is a file");
        }

        var earlier = new CalibrationFolder(folder);
        if (!earlier.IsCalibration && NamesPresent().Any(AnpRelease.HasTableEnding))
        {
            throw Refusal("it holds tables that are no calibration");
        }

        // A table with a draft beside it is an older one that a killed calibrate had not yet replaced.
        var edited = earlier
            .Changed()
            .Except([CalibrationFolder.PageName, CalibrationScope.FileName, .. Draft.NamesDraftedIn(folder)]);
        if (edited.FirstOrDefault() is { } name)
        {
            throw Refusal($"{name} has been changed since it was calibrated, and that work would be lost");
        }
    }

    /// <summary>
    /// Every file is drafted before any is replaced, so a full disk changes nothing. The manifest is replaced first, so
    /// that a kill among the renames leaves a folder that is refused.
    /// </summary>
    public void Write(List<TextFile> files)
    {
        RequireFree();
        var earlier = new CalibrationFolder(folder).Names.ToList();
        var names = files.ConvertAll(file => file.Name);
        if (
            NamesPresent().Except(earlier).Intersect(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is
            { } own
        )
        {
            throw Refusal($"{own} is no part of a calibration, and would be written over");
        }

        List<Draft> drafts = [];
        try
        {
            foreach (var file in files.Prepend(CalibrationFolder.ManifestOf(files)))
            {
                drafts.Add(Draft.Of(Path.Combine(folder, file.Name), Encoding.UTF8.GetBytes(file.Text)));
            }

            foreach (string outdated in earlier.Except(names))
            {
                File.Delete(Path.Combine(folder, outdated));
            }

            drafts.ForEach(draft => draft.Publish());
        }
        finally
        {
            drafts.ForEach(draft => draft.Dispose());
        }

        Draft.ClearAbandoned(folder);
    }

    private IEnumerable<string> NamesPresent() =>
        Directory.Exists(folder)
            ? new DirectoryInfo(folder).EnumerateFileSystemInfos().Select(entry => entry.Name)
            : [];

    private InputException Refusal(string cause) => new(new SourceLine(folder, 0), cause, Remedy);
}
