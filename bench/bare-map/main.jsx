/** What the map is measured against: React Flow as it comes, with plain boxes and straight edges. */
import 'reactflow/dist/style.css';
import { createRoot } from 'react-dom/client';
import { ReactFlow } from 'reactflow';

window.show = ({ nodes, edges, frame, viewport }) =>
  createRoot(document.getElementById('root')).render(
    <div style={{ position: 'fixed', left: frame.x, top: frame.y, width: frame.width, height: frame.height }}>
      <ReactFlow defaultNodes={nodes} defaultEdges={edges} defaultViewport={viewport} minZoom={0.01} />
    </div>,
  );
