using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Formats.Calibration;

/// <summary>The file that says what calibrated tables were fitted on.</summary>
internal static class CalibrationFile
{
    public static List<CalibrationScope> Read(InputFile file)
    {
        var source = Source.Strict(file, "station", "first_day", "last_day");
        var station = source.Text("station");
        var first = source.Time("first_day", TimeDetail.Day);
        var last = source.Time("last_day", TimeDetail.Day);
        return
        [
            .. source.Rows(row => new CalibrationScope(station.Required(row), first.ReadDate(row), last.ReadDate(row))),
        ];
    }

    /// <summary>
    /// The model that was calibrated. Null if there is no such file, or it is a user's own of that name.
    /// </summary>
    public static ModelId? ModelIn(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            var file = InputFile.At(path);
            var source = Source.Strict(file, "model");
            var model = source.Text("model");
            return Read(file).Count > 0 ? ModelId.Named(source.Rows(model.Required).First()) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public static TextFile Write(ModelId model, IEnumerable<CalibrationScope> scopes) =>
        TextFile.Of(
            CalibrationScope.FileName,
            "model,station,first_day,last_day",
            scopes.Select(scope =>
                TextFile.Row(model.Name, scope.Station, scope.FirstDay.ToIso(), scope.LastDay.ToIso())
            )
        );
}
