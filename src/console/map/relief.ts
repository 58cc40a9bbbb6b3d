import { type Coords, type DoneCallback, GridLayer, type GridLayerOptions } from 'leaflet';
import { readBlob } from '../api/files';

/** Shaded relief. Its tiles need the token, which Leaflet's own tile layer cannot send. */
export class ReliefLayer extends GridLayer {
  private readonly loads = new WeakMap<HTMLElement, AbortController>();

  constructor(
    private readonly pathTemplate: string,
    options: GridLayerOptions,
  ) {
    super(options);
    this.on('tileunload', ({ tile }) => this.loads.get(tile)?.abort());
  }

  protected override createTile({ z, x, y }: Coords, done: DoneCallback): HTMLElement {
    const tile = Object.assign(document.createElement('canvas'), { width: 256, height: 256 });
    const load = new AbortController();
    this.loads.set(tile, load);
    readBlob(this.pathTemplate.replace('{z}/{x}/{y}', `${z}/${x}/${y}`), load.signal)
      .then((png) => createImageBitmap(png))
      .then((image) => {
        tile.getContext('2d')?.drawImage(image, 0, 0);
        done(undefined, tile);
      })
      .catch((error: Error) => load.signal.aborted || done(error, tile));
    return tile;
  }
}
