using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Rays;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>What a table is for: everything on which the field around a microphone depends.</summary>
internal readonly record struct FieldKey(double MicrophoneM, GroundSurface Ground, LinLogProfile Profile);

/// <summary>
/// Each band's mean square pressure relative to the free field, for a source anywhere on the <see cref="FieldGrid"/>.
/// It fills as it is asked: rays by the cell, and waves by the <see cref="WaveSheet"/>. What it holds for a cell never
/// depends on what else it holds, and any thread may use it.
/// </summary>
internal sealed class FieldTable(FieldKey key)
{
    /// <summary>The top of the layers, which lies above the grid's highest source.</summary>
    private const double LayersTopM = 30_000;

    private readonly SoundSpeedProfile layers = SoundSpeedProfile.Sampled(key.Profile.SpeedAt, LayersTopM);
    private readonly System.Numerics.Complex[] impedances = FrequencyBands.AtCentres(key.Ground.Impedance);
    private readonly float[]?[] rayGains = new float[]?[FieldGrid.Cells];
    private readonly WaveSheet[] sheets = [.. Enumerable.Repeat(WaveSheet.Empty, WaveSheet.Groups)];
    private readonly Lock gate = new();

    public FieldKey Key => key;

    /// <summary>The marched waves, by group of frequencies.</summary>
    public IReadOnlyList<WaveSheet> Sheets => sheets;

    /// <summary>Unless the group already has one that reaches as far.</summary>
    public void Keep(int group, WaveSheet sheet)
    {
        using var alone = gate.EnterScope();
        if (sheet.Ranges > sheets[group].Ranges)
        {
            sheets[group] = sheet;
        }
    }

    /// <summary>Fills in each band's gain by refracted rays.</summary>
    public void Rays(FieldPlace place, Span<double> gains)
    {
        gains.Clear();
        for (int corner = 0; corner < FieldPlace.Corners; corner++)
        {
            var (cell, weight) = place.Corner(corner);
            float[] ofCell = rayGains[cell] ??= TraceRays(cell);
            for (int band = 0; band < ofCell.Length; band++)
            {
                gains[band] += weight * ofCell[band];
            }
        }
    }

    /// <summary>Whether a group's sheet can be read at a place.</summary>
    public bool Reaches(int group, FieldPlace place) => sheets[group].Ranges >= place.RangesNeeded;

    /// <summary>A band's gain by the GFPE. The sheets of its frequencies must reach the place.</summary>
    public double Waves(FieldPlace place, int band)
    {
        double sum = 0;
        for (int part = 0; part < HybridBlend.FrequenciesInBand; part++)
        {
            var (group, lane) = WaveSheet.PlaceOf(band, part);
            sum += sheets[group].Gain(place, lane);
        }

        return sum / HybridBlend.FrequenciesInBand;
    }

    private float[] TraceRays(int cell)
    {
        var (range, angle) = Math.DivRem(cell, FieldGrid.Angles);
        double rangeM = FieldGrid.RangeM(range);
        var rays = new LayeredRays(layers, rangeM * FieldGrid.Slope(angle), key.MicrophoneM, hydrostatic: false).Pair(
            rangeM
        );
        return [.. FrequencyBands.CentresHz.Select((hz, band) => (float)rays.Gain(hz, impedances[band]))];
    }
}
