using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Formats.Tracks;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Formats.Calibration;

/// <summary>The file that says how far each calibrated type was measured, and how sure its offset is.</summary>
internal static class CalibratedTypesFile
{
    public const string Name = "Calibrated_types.csv";

    private const string Header =
        "model,operation,type,last_day,mean_db,shared_sd_db,own_sd_db,day_sd_db,far_m,low_m,high_m";

    /// <param name="files">The latest calibration first. The first that has a type and operation gives it.</param>
    public static List<CalibratedType> Read(IEnumerable<InputFile> files) =>
        [.. files.SelectMany(Rows).DistinctBy(type => (type.Operation, type.Type))];

    public static TextFile Write(IEnumerable<CalibratedType> types) =>
        TextFile.Of(
            Name,
            Header,
            types.Select(type =>
                TextFile.Row(
                    type.Model.Name,
                    type.Operation.Word(),
                    type.Type,
                    type.LastDay.ToIso(),
                    Math.Round(type.MeanDb, 2),
                    Math.Round(type.SharedSdDb, 2),
                    Math.Round(type.OwnSdDb, 2),
                    Math.Round(type.DaySdDb, 2),
                    Math.Ceiling(type.FarM),
                    Math.Floor(type.HeightsM.Low),
                    Math.Ceiling(type.HeightsM.High)
                )
            )
        );

    private static IEnumerable<CalibratedType> Rows(InputFile file)
    {
        const double mostDb = 200;
        const double mostM = 1e6;

        var source = Source.Strict(file, Header.Split(','));
        var model = source.Text("model");
        var operation = source.Text("operation");
        var type = source.Text("type");
        var lastDay = source.Time("last_day", TimeDetail.Day);
        var mean = source.Number("mean_db", -mostDb, mostDb);
        var shared = source.Number("shared_sd_db", 0, mostDb);
        var own = source.Number("own_sd_db", 0, mostDb);
        var day = source.Number("day_sd_db", 0, mostDb);
        var far = source.Number("far_m", 0, mostM);
        var low = source.Number("low_m", 0, mostM);
        var high = source.Number("high_m", 0, mostM);
        return source.Rows(row => new CalibratedType(
            ModelId.Named(model.Required(row))
                ?? throw new RowException($"{RowException.Quote(model.Required(row))} is no model"),
            PlainFlights.OperationOf(operation.Code(row)),
            type.Required(row),
            lastDay.ReadDate(row),
            MeanDb: mean.Required(row),
            SharedSdDb: shared.Required(row),
            OwnSdDb: own.Required(row),
            DaySdDb: day.Required(row),
            FarM: far.Required(row),
            HeightsM: new(low.Required(row), high.Required(row))
        ));
    }
}
