namespace NoiseValidation.Results.Calibration;

/// <summary>A noise table, as a calibration sees it.</summary>
internal interface ILevelTable
{
    /// <summary>Ascending, in the table's own unit.</summary>
    double[] Powers { get; }

    /// <summary>Ascending.</summary>
    double[] DistancesM { get; }

    double LevelDb(double power, double distanceM);

    /// <param name="offsetsDb">By power, and then by distance.</param>
    ILevelTable Plus(double[][] offsetsDb);
}
